package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatDetailsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rectangle-freefem.msh, 1=2 2=1.5 3=2 4=1.5",
    "rectangle-polydim, 1=2 2=1.5 3=2 4=1.5",
    "rectangle-struct.mat, 1=2 2=1.5 3=2 4=1.5",
    "rectangle-toolbox.mat, 1=2 2=1.5 3=2 4=1.5",
    "rectangle-mfem.mesh, Hot ends=3 1=2 2=1.5 3=2 4=1.5",
    "rectangle.vtp, 7=2",
    "rectangle-parallel/index.pvtu, floor=2 wall=0.75",
    "box-freefem.msh, 1=2 2=1.5 3=9.5",
    "box-mfem.mesh, 1=2 2=1.5 3=9.5",
    "box-polydim, 1=2 2=1.5 3=9.5"
  })
  void labelsCoverTheirSides(String sample, String measures) {
    assertThat(SideLabelsTest.stated(MeshSamples.path(sample))).isEqualTo(measures);
  }

  @Test
  void anUprightMeshKeepsItsLabelsAndSaysWhichAxesItTook() throws IOException {
    Path file = write("a.obj", "v 7 0 0\nv 7 3 0\nv 7 0 4\nv 9 9 9\nf 1 2 3\ng foot\nl 1 2\n");
    Mesh mesh = MeshFiles.read(file);
    assertThat(mesh.vertex(2)).containsExactly(0, 4);
    assertThat(mesh.boundarySides("foot")).isEqualTo(mesh.boundarySides("bottom"));
    assertThat(mesh.notes())
        .contains("the mesh lies in the plane x = 7: the file's y and z are taken as x and y");
  }

  @Test
  void joinsThePiecesThatItWrites() {
    for (String sample : List.of("rectangle.off", "box.mesh")) {
      Mesh mesh = MeshFiles.read(MeshSamples.path(sample));
      VtuOutput output = MeshFiles.vtu(mesh);
      List<Path> pieces =
          IntStream.range(0, 3).mapToObj(p -> folder.resolve("p/" + p + ".vtu")).toList();
      for (int p = 0; p < 3; p++) {
        int parity = p; // The third piece is empty.
        output.writePiece(
            pieces.get(p),
            IntStream.range(0, mesh.cellCount()).filter(c -> c % 2 == parity).toArray());
      }
      output.writeIndex(folder.resolve("a.pvtu"), pieces);
      Mesh joined = MeshFiles.read(folder.resolve("a.pvtu"));
      assertThat(joined.vertexCount()).isEqualTo(12);
      assertThat(joined.measure()).isCloseTo(MeshSamples.MEASURE, within(1e-14));
      assertThat(joined.notes()).isEmpty();
    }
  }

  @Test
  void polydimTablesMayComeFromASpreadsheet() throws IOException {
    Path file = MeshSamples.copy("rectangle-polydim/Cell2Ds.csv", folder);
    String expected = MeshSamples.content(file);
    String text = Files.readString(file);
    for (String variant :
        List.of(
            text.replace(';', ',').replace("\n", ",,\n"),
            text.replace(';', '\t'),
            "sep=;\n" + text.replaceAll("\\w+", "\"$0\""))) {
      assertThat(MeshSamples.content(Files.writeString(file, variant))).isEqualTo(expected);
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
