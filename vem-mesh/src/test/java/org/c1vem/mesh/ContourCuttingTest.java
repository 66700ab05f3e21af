package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.support.internal.geometry.Loops;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContourCuttingTest {
  /** Cuts along the boundary of the set where |distance| is below a half width. */
  private static Mesh cut(Mesh mesh, ToDoubleFunction<double[]> distance, double half) {
    return Refinement.cutAlongContours(
        mesh,
        Domain.cube(mesh.dimension()),
        0,
        x -> Math.abs(distance.applyAsDouble(x)) < half ? 3 : 0,
        hull -> Math.abs(Math.abs(distance.applyAsDouble(hull[0])) - half) <= Loops.diameter(hull));
  }

  private static double measureWithin(Mesh mesh, ToDoubleFunction<double[]> distance, double half) {
    return IntStream.range(0, mesh.cellCount())
        .mapToObj(mesh::cell)
        .filter(cell -> Math.abs(distance.applyAsDouble(cell.centroid())) < half)
        .mapToDouble(Polytope::measure)
        .sum();
  }

  /** The slab is 0.02 thick, and slanted so that it is 1/0.8 times as long as the cube. */
  @ParameterizedTest
  @CsvSource({"2, grid:7", "2, voronoi:40", "2, triangles:4", "3, grid:3", "3, voronoi:12"})
  void theCellsOfAFlatLayerFillItExactly(int dimension, String spec) {
    ToDoubleFunction<double[]> distance = x -> 0.8 * x[0] + 0.6 * x[dimension - 1] - 0.07;
    Mesh given = Meshes.generate(spec, Domain.cube(dimension), 1);
    Mesh mesh = cut(given, distance, 0.01);
    assertThat(mesh.measure()).isCloseTo(given.measure(), within(1e-12));
    assertThat(measureWithin(mesh, distance, 0.01))
        .isCloseTo(0.02 / 0.8 * Math.pow(2, dimension - 1), within(1e-9));
    assertThat(
            Arrays.stream(mesh.boundarySides("top"))
                .mapToDouble(side -> mesh.entity(dimension - 1, side).measure())
                .sum())
        .isCloseTo(Math.pow(2, dimension - 1), within(1e-12));
    assertThat(cut(mesh, distance, 0.01).cellCount()).isEqualTo(mesh.cellCount());
  }

  @Test
  void aRingIsFollowedAfterRefinement() {
    ToDoubleFunction<double[]> distance = x -> Math.hypot(x[0] - 0.1, x[1]) - 0.5;
    assertThat(measureWithin(cut(Meshes.grid(Domain.cube(2), 5), distance, 0.01), distance, 0.01))
        .isCloseTo(0.02 * Math.PI, withinPercentage(1));
  }

  @Test
  void aMeshThatFitsIsReturnedAsItIs() {
    Mesh mesh = Meshes.grid(Domain.cube(2), 4);
    assertThat(cut(mesh, x -> x[0], 0.5)).isSameAs(mesh);
  }
}
