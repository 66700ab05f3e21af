package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.Generators;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lattices with a count for each axis. */
class AxisCountsTest {
  private static final Domain SIMPLEX =
      Domain.hull(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}});

  private static List<String> lattices(int d) {
    return List.of(
        "grid", "distorted", "hexagons", "nonconvex", d == 2 ? "triangles" : "tetrahedra");
  }

  @ParameterizedTest
  @CsvSource({"2, 12x3", "2, 1x5", "2, 40x1", "3, 5x2x3", "3, 2x2x9"})
  void everyLatticeTilesEveryDomain(int d, String counts) {
    for (Tilings.Known known : Tilings.domains(d)) {
      for (String name : lattices(d)) {
        Tilings.assertTiles(
            Meshes.generate(name + ":" + counts, known.domain(), 1), known.measure());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 4x4", "3, 2x2x2"})
  void equalCountsAreOneCount(int d, String counts) {
    for (Tilings.Known known : Tilings.domains(d).subList(0, 4)) {
      for (String name : lattices(d)) {
        Mesh one = Meshes.generate(name + ":" + counts.charAt(0), known.domain(), 3);
        Mesh each = Meshes.generate(name + ":" + counts, known.domain(), 3);
        assertThat(Tilings.vertices(each)).isDeepEqualTo(Tilings.vertices(one));
        assertThat(cells(each)).isDeepEqualTo(cells(one));
      }
    }
  }

  private static int[][] cells(Mesh mesh) {
    return IntStream.range(0, mesh.cellCount())
        .mapToObj(c -> mesh.incident(mesh.dimension(), c, 0))
        .toArray(int[][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "2, grid:7X2, 14, 0",
    "2, ' grid: 7 × 2', 14, 0",
    "2, distorted:2x30, 60, 0",
    "2, hexagons:3x20, 60, 0",
    "2, nonconvex:5x3, 15, 12",
    "2, nonconvex:1x3, 3, 2",
    "2, triangles:5x3, 30, 0",
    "3, distorted:2x9x4, 72, 0",
    "3, distorted:9x2x14, 252, 0",
    "3, hexagons:4x3x2, 24, 0",
    "3, nonconvex:4x3x2, 24, 18",
    "3, tetrahedra:1x2x3, 36, 0"
  })
  void aBoxGetsTheProductOfTheCounts(int d, String spec, int cells, int nonConvex) {
    Mesh mesh = Meshes.generate(spec, Domain.cube(d), 2);
    MeshQuality quality = MeshQuality.of(mesh);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(quality.nonConvexCells()).isEqualTo(nonConvex);
    assertThat(quality.maxWarp()).isLessThan(1e-13);
  }

  @Test
  void cellsAreNumberedAlongXFirst() {
    Mesh mesh = Meshes.generate("grid:4x3x2", Domain.box(new double[3], new double[] {4, 6, 1}), 0);
    for (int c = 0; c < 24; c++) {
      int[] at = {c % 4, c / 4 % 3, c / 12};
      assertThat(mesh.cell(c).centroid())
          .containsExactly(
              new double[] {at[0] + 0.5, 2 * at[1] + 1, 0.5 * at[2] + 0.25}, within(1e-14));
    }
  }

  @Test
  void distortionIsInProportionToEachSpacing() {
    Mesh grid = Meshes.generate("grid:40x4", Domain.cube(2), 0);
    Mesh moved = Meshes.generate("distorted:40x4", Domain.cube(2), 0);
    double[] most = new double[2];
    for (int v = 0; v < grid.vertexCount(); v++) {
      double[] move = Vectors.minus(moved.vertex(v), grid.vertex(v));
      Arrays.setAll(most, i -> Math.max(most[i], Math.abs(move[i])));
    }
    assertThat(most[0] / 0.05).isBetween(0.15, 0.2);
    assertThat(most[1] / 0.5).isBetween(0.15, 0.2);
  }

  /** The triangle cuts the lattice of the unit square, but leaves the cells near (0.3, 0.3). */
  @ParameterizedTest
  @CsvSource({
    "grid:60x10, 4, 1",
    "hexagons:60x10, 6, 1",
    "hexagons:10x60, 6, 1",
    "triangles:10x60, 3, 0.5"
  })
  void innerCellsOfACutLatticeKeepTheirShape(String spec, int corners, double share) {
    Domain triangle = Domain.hull(new double[][] {{0, 0}, {1, 0}, {0, 1}});
    Mesh mesh = Meshes.generate(spec, triangle, 0);
    assertThat(
            IntStream.range(0, mesh.cellCount())
                .filter(
                    c -> Vectors.distance(mesh.cell(c).centroid(), new double[] {0.3, 0.3}) < 0.1))
        .isNotEmpty()
        .allSatisfy(
            c -> {
              assertThat(mesh.incident(2, c, 0)).hasSize(corners);
              assertThat(mesh.cell(c).measure()).isCloseTo(share / 600, within(1e-14));
            });
  }

  @Test
  void aCutGridHasEachSpacingOnItsAxis() {
    Mesh mesh = Meshes.generate("grid:12x6x8", SIMPLEX, 0);
    int inner = mesh.locate(new double[] {0.125, 0.25, 0.1875}).orElseThrow();
    double[] centre = mesh.cell(inner).centroid();
    for (int v : mesh.incident(3, inner, 0)) {
      assertThat(Arrays.stream(Vectors.minus(mesh.vertex(v), centre)).map(Math::abs).toArray())
          .containsExactly(new double[] {1 / 24.0, 1 / 12.0, 1 / 16.0}, within(1e-13));
    }
  }

  /** All centres have y = z = 1/2, so x + y + z > 1. */
  @Test
  void aLatticeThatMissesTheDomainIsRefused() {
    assertThatThrownBy(() -> Meshes.generate("grid:40x1x1", SIMPLEX, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("raise the least count");
  }

  @Test
  void countsGoWithTheNearestEdgesInAnyOrderOfTheCorners() {
    assertCountsFollow(new double[][] {{1, 0.2}, {3, 4}});
    assertCountsFollow(new double[][] {{1, 1}, {-2, 2}});
    assertCountsFollow(new double[][] {{1, 0.1, 0}, {3, -4, 1}, {0, 1, -2}});
    assertCountsFollow(new double[][] {{1, 0.1, 0}, {1, 0, 1}, {1, 0, -1}});
  }

  /** The edges are given in the order in which they must get 2, 3 and 4 parts. */
  private static void assertCountsFollow(double[][] edges) {
    int d = edges.length;
    double[][] corners = new double[1 << d][d];
    for (int c = 0; c < corners.length; c++) {
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(corners[c], (c >> i) & 1, edges[i]);
      }
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      Collections.shuffle(Arrays.asList(corners), random);
      Mesh mesh = Meshes.generate(d == 2 ? "grid:2x3" : "grid:2x3x4", Domain.hull(corners), 0);
      for (int i = 0; i < d; i++) {
        double[] step = Vectors.times(1.0 / (i + 2), edges[i]);
        assertThat(Arrays.asList(Tilings.vertices(mesh)))
            .anyMatch(x -> Vectors.distance(x, step) < 1e-13);
      }
    }
  }

  /** A plane across the longest axis separates the grid, and has the vertices of the other two. */
  @ParameterizedTest
  @ValueSource(strings = {"grid:30x2x3", "grid:3x30x2", "grid:2x3x30"})
  void theForecastIsALowerBound(String spec) {
    double n = new Generators(getClass().getClassLoader()).leastCellsPerAxis(spec, Domain.cube(3));
    assertThat(n).isGreaterThan(1);
    assertThat((n + 1) * (n + 1)).isLessThanOrEqualTo(3 * 4);
  }
}
