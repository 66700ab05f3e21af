package org.c1vem.support.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  @Test
  void fitsALine() {
    assertThat(
            LeastSquares.shortest(
                new double[][] {{1, -1}, {1, 0}, {1, 1}}, new double[] {0, 0, 3}, 1e-12))
        .containsExactly(new double[] {1, 1.5}, within(1e-14));
  }

  @Test
  void takesTheShortestSolutionAndIgnoresNegligibleDirections() {
    assertThat(LeastSquares.shortest(new double[][] {{3, 4}}, new double[] {25}, 1e-12))
        .containsExactly(new double[] {3, 4}, within(1e-14));
    assertThat(LeastSquares.shortest(new double[][] {{1, 0}, {0, 1e-9}}, new double[] {2, 1}, 1e-8))
        .containsExactly(new double[] {2, 0}, within(1e-14));
  }

  @Test
  void passesNaNOn() {
    assertThat(LeastSquares.shortest(new double[][] {{Double.NaN}}, new double[] {1}, 0)[0])
        .isNaN();
  }
}
