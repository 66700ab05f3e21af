package org.c1vem.quadrature.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraturesTest {
  /** (0, 3) × (0, 2) less (1, 2) × (0.25, 2): the barycentre is in the gap. */
  private static final double[][] HORSESHOE = {
    {0, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 0.25}, {1, 0.25}, {1, 2}, {0, 2}
  };

  private static Polytope horseshoe(int dimension) {
    if (dimension == 2) {
      return Polytope.polygon(HORSESHOE);
    }
    int n = HORSESHOE.length;
    double[][] vertices = new double[2 * n][];
    Arrays.setAll(
        vertices, v -> new double[] {HORSESHOE[v % n][0], HORSESHOE[v % n][1], v < n ? 0 : 1});
    int[][] faces = new int[n + 2][];
    Arrays.setAll(faces, i -> new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i});
    faces[n] = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    faces[n + 1] = IntStream.range(n, 2 * n).toArray();
    return Polytope.polyhedron(vertices, faces);
  }

  /** Returns the integral of xᵃyᵇ over the horseshoe. */
  private static double moment(int a, int b) {
    return (Math.pow(3, a + 1) * Math.pow(2, b + 1)
            - (Math.pow(2, a + 1) - 1) * (Math.pow(2, b + 1) - Math.pow(0.25, b + 1)))
        / ((a + 1) * (b + 1));
  }

  private static void assertExact(QuadratureRule rule, int degree) {
    for (int a = 0; a <= degree; a++) {
      double sum = 0;
      for (int q = 0; q < rule.size(); q++) {
        sum +=
            rule.weight(q) * Math.pow(rule.point(q)[0], a) * Math.pow(rule.point(q)[1], degree - a);
      }
      assertThat(sum).isCloseTo(moment(a, degree - a), withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 3", "2, 12", "3, 1", "3, 6"})
  void gaussIsExactWithPositiveWeightsAndPointsInside(int dimension, int degree) {
    Polytope cell = horseshoe(dimension);
    QuadratureRule rule = new GaussQuadrature().rule(cell, degree);
    assertExact(rule, degree);
    for (int q = 0; q < rule.size(); q++) {
      assertThat(rule.weight(q)).isPositive();
      assertThat(cell.contains(rule.point(q), 0)).isTrue();
    }
  }

  @Test
  void gaussAvoidsTheMidlinesOfABox() {
    Polytope square = Polytope.polygon(new double[][] {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}});
    for (int degree = 2; degree < 10; degree++) {
      QuadratureRule rule = new GaussQuadrature().rule(square, degree);
      assertThat(IntStream.range(0, rule.size()).mapToObj(rule::point))
          .allMatch(x -> Math.abs(x[0] * x[1]) > 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theBarycentreIsExactForDegreeOneOnly(int dimension) {
    Quadrature barycentre = new BarycentreQuadrature();
    assertExact(barycentre.rule(horseshoe(dimension), 1), 1);
    assertThatThrownBy(() -> barycentre.rule(horseshoe(dimension), 2))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
