package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.MeshFamily;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoronoiTest {
  @Property(tries = 30, seed = "11")
  void relaxedMeshesHaveTheirCellsAndNoShortEdge(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @IntRange(max = 5) int domain,
      @ForAll @IntRange(min = 1, max = 80) int cells,
      @ForAll long seed) {
    Tilings.Known known = Tilings.domains(d).get(domain);
    Mesh mesh = Meshes.voronoi(known.domain(), cells, seed);
    Tilings.assertTiles(mesh, known.measure());
    MeshQuality quality = MeshQuality.of(mesh);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(quality.nonConvexCells()).isZero();
    assertThat(quality.eta()).isGreaterThan(d == 2 ? 0.13 : 0.05);
    assertThat(quality.maxWarp()).isLessThan(known.name().startsWith("far") ? 1e-8 : 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theMeshDependsOnTheSeedAndNotOnTheThreads(int d) {
    assertThat(vertices(d, 1, 1)).isDeepEqualTo(vertices(d, 1, 3));
    assertThat(vertices(d, 2, 1)[9]).isNotEqualTo(vertices(d, 1, 1)[9]);
  }

  private static double[][] vertices(int d, long seed, int threads) {
    return MeshFamily.VORONOI
        .generate("voronoi:520", Domain.cube(d), seed, threads)
        .vertices()
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void noSeedIsNearerToAVertexThanThoseOfItsCells(int d) {
    Random random = new Random(d);
    // Half of them in a tight cluster.
    double[][] seeds =
        IntStream.range(0, 80)
            .mapToObj(i -> Vectors.times(i % 2 == 0 ? 1 : 1e-3, random.doubles(d, -1, 1).toArray()))
            .toArray(double[][]::new);
    Mesh mesh = Meshes.voronoi(Domain.cube(d), seeds);
    Tilings.assertTiles(mesh, 1 << d);
    for (int c = 0; c < seeds.length; c++) {
      for (int v : mesh.incident(d, c, 0)) {
        double nearest =
            Arrays.stream(seeds)
                .mapToDouble(s -> Vectors.distance(s, mesh.vertex(v)))
                .min()
                .orElseThrow();
        assertThat(Vectors.distance(seeds[c], mesh.vertex(v))).isLessThan(nearest + 1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 1e-13", "2, 1e-8", "3, 0", "3, 1e-13", "3, 1e-10", "3, 1e-8"})
  void latticeSeedsGiveAGridEvenIfRounded(int d, double noise) {
    Mesh grid = Meshes.grid(Domain.cube(d), 3);
    Random random = new Random(1);
    double[][] seeds = new double[grid.cellCount()][];
    Arrays.setAll(
        seeds,
        c ->
            Arrays.stream(grid.cell(c).centroid())
                .map(x -> x + noise * random.nextGaussian())
                .toArray());
    Mesh mesh = Meshes.voronoi(Domain.cube(d), seeds);
    for (int k = 0; k <= d; k++) {
      assertThat(mesh.count(k)).isEqualTo(grid.count(k));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theCellsOfSeedsOnASphereMeetInOneVertex(int d) {
    Random random = new Random(4);
    double[][] seeds = new double[30][];
    Arrays.setAll(seeds, i -> Vectors.times(0.7, Vectors.unit(random.doubles(d, -1, 1).toArray())));
    Mesh mesh = Meshes.voronoi(Domain.cube(d), seeds);
    Tilings.assertTiles(mesh, 1 << d);
    int[] central =
        IntStream.range(0, mesh.vertexCount())
            .filter(v -> Vectors.norm(mesh.vertex(v)) < 0.5)
            .toArray();
    assertThat(central).hasSize(1);
    assertThat(mesh.incident(0, central[0], d)).hasSize(30);
  }

  @Test
  void badSeedsAreRefused() {
    assertRefused("at least one");
    assertRefused(
        "seeds 0 and 2 are both at (0, 0.5)", new double[][] {{0, 0.5}, {1, 1}, {-0.0, 0.5}});
    assertRefused("seed 1, (0, 2), is outside", new double[][] {{0, 0}, {0, 2}});
    assertRefused("2 finite coordinates", new double[][] {{0, Double.NaN}});
    assertRefused("2 finite coordinates", new double[][] {{0, 0, 0}});
  }

  private static void assertRefused(String reason, double[]... seeds) {
    assertThatThrownBy(() -> Meshes.voronoi(Domain.cube(2), seeds))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
