package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshWritingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rectangle.mesh, a.off",
    "rectangle.mesh, a.VTU",
    "box.mesh, a.b.ele",
    "box.mesh, a.NODE",
    "box.mesh, a.vtu",
    "tetgen.1.ele, a.vtu"
  })
  void aWrittenMeshReadsBackBitForBit(String sample, String name) {
    MeshData data = MeshSamples.FORMATS.read(MeshSamples.path(sample));
    MeshData scaled = new MeshData(sample);
    data.vertices().forEach(x -> scaled.addVertex(Vectors.times(Math.PI * 1e-7, x)));
    data.polygons().forEach(scaled::addPolygon);
    data.polyhedra().forEach(scaled::addPolyhedron);
    Mesh mesh = Mesh.of(scaled);
    MeshFiles.write(mesh, folder.resolve(name));
    Mesh copy = MeshFiles.read(folder.resolve(name));
    assertThat(copy.vertexCount()).isEqualTo(mesh.vertexCount());
    assertThat(copy.cellCount()).isEqualTo(mesh.cellCount());
    for (int v = 0; v < mesh.vertexCount(); v++) {
      assertThat(copy.vertex(v)).containsExactly(mesh.vertex(v));
    }
    for (int c = 0; c < mesh.cellCount(); c++) {
      assertThat(copy.incident(mesh.dimension(), c, 0))
          .containsExactlyInAnyOrder(mesh.incident(mesh.dimension(), c, 0));
    }
    assertThat(copy.notes())
        .noneMatch(note -> note.matches(".*(orient|clockwise|inward|dropped).*"));
  }

  @Test
  void anArrayOfSeveralBlocksReadsBack() {
    int corners = 50_000;
    MeshData data = new MeshData("polygon");
    int[] polygon = new int[corners];
    for (int v = 0; v < corners; v++) {
      polygon[v] = data.addVertex(Math.cos(v), Math.sin(v), 0);
    }
    data.addPolygon(polygon);
    MeshSamples.FORMATS.write(data, 2, folder.resolve("a.vtu"));
    MeshData copy = MeshSamples.FORMATS.read(folder.resolve("a.vtu"));
    assertThat(copy.vertices().toArray()).isEqualTo(data.vertices().toArray());
  }

  @Test
  void namesTheFormatsThatFitTheDimension() {
    Mesh box = MeshFiles.read(MeshSamples.path("box.ele"));
    assertThatThrownBy(() -> MeshFiles.write(box, folder.resolve("a.off")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageEndingWith("a 3D mesh can be written as .ele, .node, .vtu");
  }

  @Test
  void aFailingFieldLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.vtu"), "old");
    VtuOutput output =
        MeshFiles.vtu(MeshFiles.read(MeshSamples.path("box.ele")))
            .pointVector("gradient", v -> new double[2]);
    assertThatThrownBy(() -> output.write(file)).hasMessageContaining("gave 2 numbers, not 3");
    assertThat(MeshSamples.list(folder)).containsExactly(file);
    assertThat(file).hasContent("old");
  }
}
