package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshesTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void everyFamilyTilesEveryDomain(int d) {
    List<String> specs =
        d == 2
            ? List.of(
                "grid:1",
                "grid:7",
                "distorted:7",
                "hexagons:7",
                "nonconvex:6",
                "triangles:5",
                "delaunay:61")
            : List.of(
                "grid:1", "grid:3", "distorted:4", "hexagons:3", "nonconvex:3", "tetrahedra:3");
    for (Tilings.Known known : Tilings.domains(d)) {
      specs.forEach(
          spec -> Tilings.assertTiles(Meshes.generate(spec, known.domain(), 1), known.measure()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, grid:5, 25, 0", "2, distorted:5, 25, 0", "2, hexagons:5, 25, 0", "2, nonconvex:5, 25, 20",
    "2, triangles:5, 50, 0", "2, delaunay:4, 4, 0", "2, delaunay:5, 5, 0",
        "2, delaunay:300, 300, 0",
    "3, grid:3, 27, 0", "3, distorted:3, 27, 0", "3, hexagons:3, 27, 0", "3, nonconvex:3, 27, 18",
    "3, tetrahedra:2, 48, 0", "2, ' GRID : 1e1', 100, 0"
  })
  void boxesGetTheStatedCells(int d, String spec, int cells, int nonConvex) {
    for (Tilings.Known box : Tilings.domains(d).subList(0, 2)) {
      Mesh mesh = Meshes.generate(spec, box.domain(), 2);
      MeshQuality quality = MeshQuality.of(mesh);
      assertThat(mesh.cellCount()).isEqualTo(cells);
      assertThat(quality.nonConvexCells()).isEqualTo(nonConvex);
      assertThat(quality.eta()).isGreaterThan(0.15);
      assertThat(quality.maxWarp()).isLessThan(1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 49", "3, 7"})
  void oddGridsAreExactlyAntisymmetric(int d, int n) {
    Mesh mesh = Meshes.grid(Domain.cube(d), n);
    for (int v = 0; v < mesh.vertexCount(); v++) {
      assertThat(
              Vectors.norm(Vectors.plus(mesh.vertex(v), mesh.vertex(mesh.vertexCount() - 1 - v))))
          .isZero();
    }
    assertThat(Vectors.norm(mesh.cell(mesh.cellCount() / 2).centroid())).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"grid:7", "voronoi:40", "hexagons:5", "delaunay:50", "distorted:4", "graded:0.1"})
  void theSidesOfABoxAreHitExactly(String spec) {
    Mesh mesh =
        Meshes.generate(spec, Domain.box(new double[] {0.1, -0.7}, new double[] {1.3, 0.3}), 0);
    for (int e = 0; e < mesh.count(1); e++) {
      if (mesh.incident(1, e, 2).length == 1) {
        for (int v : mesh.incident(1, e, 0)) {
          assertThat(mesh.vertex(v)).containsAnyOf(0.1, -0.7, 1.3, 0.3);
        }
      }
    }
  }

  /** The counts are those of an independent implementation. */
  @ParameterizedTest
  @CsvSource({"0.1, 34", "0.01, 121", "0.001, 403", "0.0001, 1195", "0.00001, 3736"})
  void gradedMeshesAreThoseOfExample3(double threshold, int cells) {
    Mesh mesh = Meshes.graded(Domain.box(new double[2], new double[] {1, 1}), threshold);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    Tilings.assertTiles(mesh, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void gradedMeshesMeetTheThresholdOnAnyDomain(int d) {
    for (Tilings.Known known : Tilings.domains(d).subList(1, 3)) {
      Mesh mesh = Meshes.graded(known.domain(), 4);
      Tilings.assertTiles(mesh, known.measure());
      for (int c = 0; c < mesh.cellCount(); c++) {
        assertThat(
                Math.pow(mesh.cell(c).diameter(), 4)
                    * Math.pow(Vectors.norm(mesh.cell(c).centroid()), -2.8))
            .isLessThan(4 + 1e-12);
      }
    }
  }

  @Test
  void delaunayAnglesFacingAnEdgeAddUpToAtMostPi() {
    Mesh mesh = Meshes.generate("delaunay:700", Tilings.domains(2).get(3).domain(), 5);
    double[] facing = new double[mesh.count(1)];
    for (int c = 0; c < mesh.cellCount(); c++) {
      for (int i = 0; i < 3; i++) {
        double cosine =
            -Vectors.dot(
                mesh.cell(c).outwardNormal((i + 1) % 3), mesh.cell(c).outwardNormal((i + 2) % 3));
        facing[mesh.incident(2, c, 1)[i]] += Math.acos(cosine);
      }
    }
    assertThat(Arrays.stream(facing).max().orElseThrow()).isLessThan(Math.PI + 1e-9);
  }

  @Test
  void aTurnedBoxTypedWithSixDigitsIsStillABox() {
    double[][] corners = Tilings.domains(3).get(1).domain().points();
    Arrays.stream(corners).forEach(x -> Arrays.setAll(x, i -> Math.rint(1e6 * x[i]) / 1e6));
    Mesh mesh = Meshes.grid(Domain.hull(corners), 3);
    assertThat(mesh.vertexCount()).isEqualTo(64);
    assertThat(mesh.measure()).isCloseTo(8, within(1e-4));
    assertThat(mesh.notes()).isEmpty();
    for (int seed = 0; seed < 6; seed++) {
      assertThat(Meshes.voronoi(Domain.hull(corners), 11, seed).measure())
          .isCloseTo(8, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, vornoi:8, did you mean 'voronoi'",
    "2, grid, whole number",
    "2, grid:0, whole number",
    "2, grid:-3, whole number",
    "2, grid:2.5, whole number",
    "2, grid:4d, whole number",
    "2, graded:0, positive number",
    "2, graded:NaN, positive number",
    "3, triangles:2, use tetrahedra",
    "2, tetrahedra:2, use triangles",
    "2, delaunay:3, at least 4",
    "2, grid:2147483647, of memory",
    "3, grid:4194304, of memory",
    "3, voronoi:99999999999999999999, of memory",
    "2, graded:1e-40, of memory",
    "2, grid:1e999, of memory",
    "2, grid:4x4x4, use grid:N or grid:NxM",
    "3, hexagons:4x4, use hexagons:N or hexagons:NxMxK",
    "3, grid:2x2x2x2, has 4 counts",
    "3, triangles:2x2x2, use tetrahedra",
    "2, grid:4x0, whole number",
    "2, grid:0x10, whole number",
    "2, grid:4x2.5, whole number",
    "2, grid:4x-2, whole number",
    "2, grid:4x, as in grid:16x4",
    "3, tetrahedra:4xx4, as in tetrahedra:16x4x4",
    "2, voronoi:4x4, must be one number",
    "2, delaunay:4x4, must be one number",
    "2, graded:0.1x0.1, must be one number",
    "2, grid:1x99999999999, of memory",
    "2, triangles:1e999x2, of memory",
    "3, grid:65536x65536x1, of memory"
  })
  void badSpecsAreRefused(int d, String spec, String reason) {
    assertThatThrownBy(() -> Meshes.generate(spec, Domain.cube(d), 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void flatDomainsAreRefused() {
    for (double[][] points :
        new double[][][] {
          {{0, 0}, {0.1, 0.3}, {0.3, 0.9}},
          {{1, 1}, {1, 1}, {1, 1}},
          {{0, 0, 0}, {1, 1, 1}, {2, 2, 2}, {3, 3, 3}},
          {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}},
          {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {0.1, 0.2, 0.7}}
        }) {
      assertThatThrownBy(() -> Meshes.grid(Domain.hull(points), 2))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("is flat");
    }
  }
}
