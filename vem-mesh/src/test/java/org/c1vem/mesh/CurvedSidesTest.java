package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.c1vem.api.problem.Jet;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvedSidesTest {
  private static final double H = Math.sqrt(0.5);

  @TempDir Path folder;

  private Mesh read(String name, String text) throws IOException {
    return MeshFiles.read(Files.writeString(folder.resolve(name), text));
  }

  /** Every boundary vertex, and the foot of each side's centre, is at the distance 1 from 0. */
  private static void assertRound(Mesh mesh) {
    int d = mesh.dimension();
    assertThat(mesh.notes()).noneMatch(note -> note.contains("higher-order"));
    assertThat(mesh.curvedSides()).isNotEmpty();
    for (int side : mesh.curvedSides()) {
      double[] onSphere = Vectors.unit(mesh.entity(d - 1, side).centroid());
      Jet level = mesh.surface(side).orElseThrow().at(onSphere);
      assertThat(level.value()).isCloseTo(0, within(1e-9));
      assertThat(Vectors.unit(level.gradient())).containsExactly(onSphere, within(1e-8));
      for (int v : mesh.incident(d - 1, side, 0)) {
        assertThat(Vectors.norm(mesh.vertex(v))).isCloseTo(1, within(1e-9));
      }
    }
  }

  private static Mesh halved(Mesh mesh) {
    BitSet all = new BitSet();
    all.set(0, mesh.cellCount());
    return Refinement.refine(mesh, all);
  }

  /** A quarter of the unit disc, as one cell of a VTK type. */
  private static String quarter(int type) {
    return "# vtk DataFile Version 3.0\nquarter\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n0 0 0 1 0 0 0 1 0 0.5 0 0 "
        + H
        + " "
        + H
        + " 0 0 0.5 0\nCELLS 1 7\n6 0 1 2 3 4 5\nCELL_TYPES 1\n"
        + type
        + "\n";
  }

  @Test
  void refinementFollowsTheNodesOfQuadraticAndLagrangeCells() throws IOException {
    for (int type : new int[] {22, 69}) {
      Mesh finer = halved(halved(read("a.vtk", quarter(type))));
      assertThat(finer.curvedSides()).hasSize(4);
      assertRound(finer);
    }
  }

  @Test
  void surfacesFollowAChangeOfUnits() throws IOException {
    Mesh stretched = read("a.vtk", quarter(22)).scaled(3, 0.5);
    assertRound(halved(stretched).scaled(1 / 3.0, 2));
  }

  @Test
  void aSideThatBulgesTooFarStaysStraightWithItsGapAsUncertainty() throws IOException {
    Mesh mesh = read("a.vtk", quarter(22).replace(H + " " + H, "1.5 1.5"));
    assertThat(mesh.notes()).singleElement().asString().contains("half circle");
    FittedSurface surface = (FittedSurface) mesh.surface(mesh.curvedSides()[0]).orElseThrow();
    assertThat(surface.uncertainty()).isCloseTo(Math.sqrt(2), within(1e-12));
  }

  @Test
  void nodesThatAreNoPointsOfTheirSidesGetANote() throws IOException {
    for (String text : List.of(quarter(76), quarter(22).replace("3 4 5\n", "4 3 5\n"))) {
      Mesh mesh = read("a.vtk", text);
      assertThat(mesh.curvedSides()).isEmpty();
      assertThat(mesh.notes()).singleElement().asString().contains("dropped 3 higher-order nodes");
    }
  }

  @Test
  void mfemNumbersItsEdgesAsItMeetsThem() throws IOException {
    String halfDisc =
        "MFEM mesh v1.0\ndimension\n2\nelements\n2\n1 2 0 1 2\n1 2 0 2 3\nboundary\n0\nvertices\n4\nnodes\nFiniteElementSpace\n"
            + "FiniteElementCollection: H1_2D_P2\nVDim: 2\nOrdering: 1\n0 0\n1 0\n0 1\n-1 0\n0.5 0\nH H\n0 0.5\n-H H\n-0.5 0\n"
                .replace("H H", H + " " + H);
    Mesh mesh = read("a.mesh", halfDisc);
    assertThat(mesh.curvedSides()).hasSize(2);
    assertRound(mesh);
    assertThat(read("a.mesh", halfDisc.replace("H1_", "H1Pos_")).notes())
        .singleElement()
        .asString()
        .contains("higher-order");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 7, msh, 0", "2, 3, msh, 1", "3, 2, vtk, 0", "3, 2, mesh, 0", "3, 4, msh, 0"})
  void gmshNodesGiveTheDiscAndTheBall(int d, int order, String extension, int quads)
      throws Exception {
    Path file = folder.resolve("a." + extension);
    Path script =
        Files.writeString(
            folder.resolve("a.geo"),
            "SetFactory(\"OpenCASCADE\");\n"
                + (d == 2 ? "Disk" : "Sphere")
                + "(1) = {0, 0, 0, 1};\nMesh.RecombineAll = "
                + quads
                + ";\n");
    OtherMeshProgramsTest.run(
        List.of(
            "gmsh",
            script.toString(),
            "-" + d,
            "-order",
            "" + order,
            "-o",
            file.toString(),
            "-v",
            "1"));
    Mesh mesh = MeshFiles.read(file);
    assertThat(
            Arrays.stream(mesh.curvedSides())
                .mapToDouble(side -> mesh.entity(d - 1, side).measure())
                .sum())
        .isCloseTo(Sketches.boundaryMeasure(mesh), within(1e-9));
    assertRound(halved(mesh));
  }
}
