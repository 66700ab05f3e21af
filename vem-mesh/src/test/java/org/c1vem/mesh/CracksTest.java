package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CracksTest {
  @TempDir Path folder;

  /** The square (−1, 1)² with a notch from the origin to the right, turned and moved. */
  private static Domain notched(double width, boolean blunt, double angle) {
    List<double[]> corners =
        new ArrayList<>(
            List.of(new double[][] {{1, width}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}, {1, -width}}));
    corners.addAll(
        List.of(blunt ? new double[][] {{0, -width}, {0, width}} : new double[][] {{0, 0}}));
    return Domain.polygon(corners.stream().map(x -> place(x, angle)).toArray(double[][]::new));
  }

  private static double[] place(double[] x, double angle) {
    return new double[] {
      angle + Math.cos(angle) * x[0] - Math.sin(angle) * x[1],
      Math.sin(angle) * x[0] + Math.cos(angle) * x[1]
    };
  }

  private static Mesh refined(Mesh mesh, Random random, int steps) {
    Mesh finer = mesh;
    for (int step = 0; step < steps; step++) {
      BitSet marked = new BitSet();
      random.ints(1 + finer.cellCount() / 8, 0, finer.cellCount()).forEach(marked::set);
      finer = Refinement.refine(finer, marked, 0);
    }
    return finer;
  }

  private static double measure(Mesh mesh, int[] sides) {
    return Arrays.stream(sides)
        .mapToDouble(side -> mesh.entity(mesh.dimension() - 1, side).measure())
        .sum();
  }

  private static MeshData cellsOf(Mesh mesh) {
    return MeshPiece.of(mesh, IntStream.range(0, mesh.cellCount()).toArray()).data();
  }

  @Test
  void aNotchOfAnyWidthOutlastsMeshingAndRefinement() {
    Random random = new Random(1);
    for (int digits = 2; digits <= 11; digits++) {
      double width = Math.pow(10, -digits);
      boolean blunt = digits % 3 == 0;
      Domain domain = notched(width, blunt, 6 * random.nextDouble());
      Mesh mesh =
          refined(
              Meshes.generate(digits % 2 == 0 ? "voronoi:20" : "delaunay:40", domain, digits),
              random,
              2);
      assertThat(Sketches.boundaryMeasure(mesh)).isCloseTo(10, within(3 * width));
      assertThat(mesh.notes()).isEmpty();
      assertThat(mesh.whyNotConvex()).isPresent();
    }
  }

  @Test
  void aNotchInAFileStaysOpenWithEachFaceItsLabel() {
    for (double width : new double[] {1e-4, 1e-6, 1e-9}) {
      Mesh mesh = Meshes.generate("delaunay:80", notched(width, false, 0), 0);
      for (int step = 0; step < 6; step++) {
        BitSet atTip = new BitSet();
        atTip.set(mesh.locate(1e-3, 1e-3).orElseThrow());
        mesh = Refinement.refine(mesh, atTip);
      }
      MeshData data = cellsOf(mesh);
      data.addSide("upper", data.addVertex(1, width), data.addVertex(0, 0));
      Mesh read = Mesh.of(data);
      assertThat(Sketches.boundaryMeasure(read)).isCloseTo(10, within(3 * width));
      assertThat(measure(read, read.boundarySides("upper"))).isCloseTo(1, within(1e-7));
      for (int side : read.boundarySides("upper")) {
        assertThat(read.entity(1, side).centroid()[1]).isPositive();
      }
      assertThat(read.cell(read.locate(0.5, -0.6 * width).orElseThrow()).centroid()[1])
          .isNegative();
      Mesh solid = Mesh.of(Sketches.extruded(cellsOf(mesh)));
      assertThat(Sketches.boundaryMeasure(solid))
          .isCloseTo(2 * 4 + 10 * solid.measure() / 4, within(10 * width));
    }
  }

  /** Any set of sides is a wall: single ones, and ones that branch or cut pieces off. */
  @Test
  @Tag("slow")
  void aSlitAddsBothItsFacesToTheBoundary() {
    Random random = new Random(2);
    for (String spec :
        List.of(
            "2 grid:4",
            "2 voronoi:20",
            "2 triangles:3",
            "3 grid:3",
            "3 tetrahedra:2",
            "3 voronoi:8")) {
      int d = spec.charAt(0) - '0';
      Mesh plain = Meshes.generate(spec.substring(2), Domain.cube(d), 0);
      for (double share : new double[] {0.08, 0.4}) {
        MeshData data = cellsOf(plain);
        int[] walls =
            IntStream.range(0, plain.count(d - 1))
                .filter(side -> random.nextDouble() < share)
                .toArray();
        Arrays.stream(walls).forEach(side -> data.addSide("Wall", plain.incident(d - 1, side, 0)));
        double inside =
            measure(
                plain,
                Arrays.stream(walls)
                    .filter(side -> plain.incident(d - 1, side, d).length == 2)
                    .toArray());
        Mesh whole = Mesh.of(data);
        Mesh slit = whole.slitAlong(List.of("wall"));
        for (int c = 0; c < plain.cellCount(); c++) {
          assertThat(slit.cell(c).centroid())
              .containsExactly(plain.cell(c).centroid(), within(1e-12));
        }
        for (int v = 0; v < plain.vertexCount(); v++) {
          assertThat(slit.vertex(v)).isEqualTo(plain.vertex(v));
        }
        Mesh finer = refined(slit, random, 1);
        MeshFiles.write(slit, folder.resolve("slit.vtu"));
        for (Mesh each :
            List.of(
                slit,
                finer,
                refined(whole, random, 1).slitAlong(List.of("wall")),
                MeshFiles.read(folder.resolve("slit.vtu")).slitAlong(List.of("wall")))) {
          assertThat(Sketches.boundaryMeasure(each))
              .as(spec)
              .isCloseTo(Sketches.boundaryMeasure(plain) + 2 * inside, within(1e-9));
          assertThat(measure(each, each.boundarySides("wall")))
              .as(spec)
              .isCloseTo(measure(plain, walls) + inside, within(1e-9));
          assertThat(each.interiorLabels()).isEmpty();
          assertThat(each.whyNotConvex().isPresent()).as(spec).isEqualTo(inside > 0);
        }
      }
    }
  }

  @Test
  void aLabelOnNoSideGetsANote() {
    MeshData data = Sketches.points(2, 0, 0, 1, 0, 1, 1, 0, 1);
    data.addPolygon(0, 1, 2, 3);
    data.addSide("wall", 0, 1);
    data.addSide("wall", 0, 2);
    assertThat(Mesh.of(data).notes()).singleElement().asString().contains("'wall'", "(0.5, 0.5)");
  }
}
