package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from Gmsh, where it is installed, that hold all of their model or only a part. */
class MissingCellsTest {
  private static final String SQUARES =
      "Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 0, 0, 1, 1}; Coherence;";
  private static final String CUBE = "Box(1) = {0, 0, 0, 1, 1, 1};";
  private static final String SQUARE = "Rectangle(1) = {0, 0, 0, 1, 1};";
  private static final String LAYERS = "e[] = Extrude{0, 0, 1}{Surface{1}; Layers{2}; Recombine;};";
  private static final List<String> MSH = List.of("text.msh", "binary.msh", "parts.msh");

  @TempDir Path folder;

  private void save(String model) throws Exception {
    String script =
        """
        SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = 0.6;
        %s
        Mesh 3; Save "a.mesh"; Save "text.msh";
        Mesh.Binary = 1; Save "binary.msh";
        PartitionMesh 2; Save "parts.msh";
        """;
    Path file = Files.writeString(folder.resolve("a.geo"), script.formatted(model));
    OtherMeshProgramsTest.run(List.of("gmsh", file.toString(), "-", "-v", "1"));
  }

  private Mesh read(String name) {
    return MeshFiles.read(folder.resolve(name));
  }

  private void assertNoted(String name, String words) {
    assertThat(read(name).notes()).as(name).anyMatch(note -> note.contains(words));
  }

  @Test
  void namesTheRegionsInNoGroup() throws Exception {
    save(SQUARES + "Physical Surface(1) = {1}; Physical Curve(1) = {Curve{:}};");
    MSH.forEach(name -> assertNoted(name, "no cells for Surface 2 "));
    assertNoted("a.mesh", "of the listed boundary edges");
    save(CUBE + "Box(2) = {1, 0, 0, 1, 1, 1}; Coherence; Physical Volume(1) = {2};");
    MSH.forEach(name -> assertNoted(name, "no cells for Volume 1 "));
  }

  @Test
  void saysWhyASolidHasOnlyItsSurface() throws Exception {
    save(CUBE + "Physical Surface(1) = {1:6};");
    for (String name : List.of("text.msh", "binary.msh", "parts.msh", "a.mesh")) {
      assertThatThrownBy(() -> read(name))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll(name, "surface mesh", "physical group");
    }
    save(CUBE + "Physical Surface(1) = {5};");
    assertNoted("text.msh", "no cells for Volume 1 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SQUARES + "Point(9) = {3, 3, 0}; Line(9) = {1, 9};",
        SQUARES + "Physical Surface(1) = {1}; Mesh.SaveAll = 1;",
        SQUARES + "Compound Surface{1, 2}; Physical Surface(1) = {1, 2};",
        SQUARE
            + "Disk(2) = {0.5, 0.5, 0, 0.2};"
            + "BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};"
            + "Physical Surface(1) = {3};",
        CUBE + "Physical Volume(1) = {1}; Physical Surface(1) = {1};"
      })
  void isSilentOnAWholeModel(String model) throws Exception {
    save(model);
    for (String name : List.of("text.msh", "binary.msh", "parts.msh", "a.mesh")) {
      assertThat(read(name).notes()).as(name).noneMatch(note -> note.contains("physical group"));
    }
  }

  @Test
  void findsThatAMeditFileLostAPrism() throws Exception {
    String text =
        """
        MeshVersionFormatted 2 Dimension 3
        Vertices 7
        0 0 0 1  1 0 0 1  0 1 0 1  0 0 1 1  0 0 -1 1  1 0 -1 1  0 1 -1 1
        Tetrahedra 1 1 2 3 4 1
        %s
        End
        """;
    String face = "Quadrilaterals 1 1 2 6 5 1\n";
    Files.writeString(folder.resolve("a.mesh"), text.formatted(face));
    assertNoted(
        "a.mesh", "no cell has 1 of the listed boundary faces, such as that at (0.5, 0, -0.5)");
    Files.writeString(folder.resolve("a.mesh"), text.formatted(""));
    assertNoted("a.mesh", "no element has 3 of the vertices");
    Files.writeString(folder.resolve("a.mesh"), text.formatted(face + "Prisms 1 5 6 7 1 2 3 1"));
    assertThat(read("a.mesh").notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Recombine Surface{1};", "Recombine Surface{1};" + LAYERS})
  void takesMeditCellsOfHigherOrderByTheirCorners(String cells) throws Exception {
    for (String order : List.of("2;", "2; Mesh.SecondOrderIncomplete = 1;", "3;")) {
      save(
          SQUARE
              + "Transfinite Curve{:} = 3; Transfinite Surface{1};"
              + cells
              + "Mesh.ElementOrder = "
              + order);
      Mesh mesh = read("a.mesh");
      assertThat(mesh.measure()).isCloseTo(1, within(1e-12));
      assertThat(mesh.vertexCount()).isEqualTo(cells.contains("Layers") ? 27 : 9);
      assertThat(mesh.notes()).isEmpty();
      assertThat(mesh.curvedSides()).isEmpty();
    }
  }
}
