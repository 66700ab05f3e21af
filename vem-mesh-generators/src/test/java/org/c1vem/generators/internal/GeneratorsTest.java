package org.c1vem.generators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The generators' own output, before the host mends it. */
class GeneratorsTest {
  private static final Generators ALL = new Generators(GeneratorsTest.class.getClassLoader());

  @ParameterizedTest
  @CsvSource({
    "grid:3x2, 2, 6",
    "grid:2, 3, 8",
    "distorted:3, 3, 27",
    "triangles:3, 2, 18",
    "tetrahedra:2, 3, 48",
    "hexagons:4, 2, 16",
    "nonconvex:3, 2, 9",
    "nonconvex:2, 3, 8",
    "voronoi:30, 2, 30",
    "voronoi:20, 3, 20",
    "delaunay:41, 2, 41"
  })
  void cellsTileTheCubeWithPositiveOrientation(String spec, int d, int cells) {
    double[] measures = signedMeasures(ALL.generate(spec, Domain.cube(d), 1));
    assertThat(measures).hasSize(cells);
    assertThat(Arrays.stream(measures).min().orElseThrow()).isPositive();
    assertThat(Arrays.stream(measures).sum()).isCloseTo(1 << d, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"voronoi:40", "delaunay:80"})
  void theVerticesOfFreeEdgesAreOnTheLevelSet(String spec) {
    SmoothFunction circle =
        x -> Jet.of(Vectors.dot(x, x) - 0.81, Vectors.times(2, x), new double[][] {{2, 0}, {0, 2}});
    MeshData mesh = ALL.generate(spec, Domain.cube(2).where(circle), 1);
    Set<List<Integer>> free = new HashSet<>();
    for (int[] loop : mesh.polygons()) {
      for (int i = 0; i < loop.length; i++) {
        if (!free.remove(List.of(Loops.at(loop, i + 1), loop[i]))) {
          free.add(List.of(loop[i], Loops.at(loop, i + 1)));
        }
      }
    }
    assertThat(free)
        .hasSizeGreaterThanOrEqualTo(15)
        .allSatisfy(
            edge ->
                assertThat(Vectors.norm(mesh.vertices().get(edge.get(0))))
                    .isCloseTo(0.9, within(1e-12)));
  }

  @ParameterizedTest
  @CsvSource({
    "grid:1.5, whole number",
    "voronoi:3x3, one number",
    "graded:0, positive number",
    "gird:3, did you mean"
  })
  void refusesABadSizeBeforeADomainIsKnown(String spec, String cause) {
    assertThatThrownBy(() -> ALL.of(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  /** By the divergence theorem. */
  private static double[] signedMeasures(MeshData mesh) {
    Function<int[], double[][]> points =
        loop ->
            Arrays.stream(loop)
                .mapToObj(v -> Arrays.copyOf(mesh.vertices().get(v), 3))
                .toArray(double[][]::new);
    return mesh.polyhedra().isEmpty()
        ? mesh.polygons().stream().map(points).mapToDouble(p -> Loops.normal(p)[2] / 2).toArray()
        : mesh.polyhedra().stream()
            .mapToDouble(
                faces ->
                    Arrays.stream(faces)
                        .map(points)
                        .mapToDouble(p -> Vectors.dot(Loops.normal(p), p[0]) / 6)
                        .sum())
            .toArray();
  }
}
