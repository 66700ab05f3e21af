package org.c1vem.support.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  @Test
  void findsTheEigenvaluesOfTheSecondDifference() {
    assertThat(Spectrum.of(new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}).values())
        .containsExactly(new double[] {2 - Math.sqrt(2), 2, 2 + Math.sqrt(2)}, within(1e-14));
  }

  @Test
  void rebuildsRandomMatricesToRoundOff() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      int d = 2 + trial % 2;
      double[][] a = new double[d][d];
      for (int i = 0; i < d; i++) {
        for (int j = 0; j <= i; j++) {
          a[i][j] = random.nextDouble(-1, 1);
          a[j][i] = a[i][j];
        }
      }
      Spectrum spectrum = Spectrum.of(a);
      double[][] rebuilt = spectrum.matrix(spectrum.values());
      for (int i = 0; i < d; i++) {
        assertThat(Vectors.distance(rebuilt[i], a[i])).isLessThan(1e-14);
      }
    }
  }
}
