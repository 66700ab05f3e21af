package org.c1vem.support.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void aRangedDotProductSumsSquaresAtEveryRemainder() {
    double[] a = IntStream.range(0, 12).asDoubleStream().toArray();
    for (int n = 1; n < 12; n++) {
      assertThat(Vectors.dot(a, a, 2, n + 1)).isEqualTo(n * (n + 1) * (2 * n + 1) / 6.0 - 1);
    }
  }

  @Test
  void theMaximumNormKeepsNaN() {
    assertThat(Vectors.maxNorm(new double[] {1, -3, 2})).isEqualTo(3);
    assertThat(Vectors.maxNorm(new double[] {1, Double.NaN, 2})).isNaN();
  }

  @Test
  void definitenessNeedsEveryLeadingMinor() {
    assertThat(Vectors.isPositiveDefinite(new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}))
        .isTrue();
    assertThat(Vectors.isPositiveDefinite(new double[][] {{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}))
        .isFalse();
    assertThat(Vectors.isPositiveDefinite(new double[][] {{1, 0, 2}, {0, 1, 0}, {2, 0, 1}}))
        .isFalse();
  }
}
