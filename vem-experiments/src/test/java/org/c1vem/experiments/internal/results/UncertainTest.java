package org.c1vem.experiments.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncertainTest {
  @ParameterizedTest
  @CsvSource({
    "0.23831, 0.00055, 0.2383 ± 0.0006",
    "0.23834, 0.00059, 0.2383 ± 0.0007",
    "-0.164, 0.31, -0.2 ± 0.4",
    "0.23812, 0.000131, 0.23812 ± 0.00014",
    "1e-16, 0.164, 0.00 ± 0.17",
    "123456, 780, (1.235 ± 0.009)e5",
    "1.234e-6, 4e-8, (1.23 ± 0.05)e-6",
    "0.304, 0.0099, 0.304 ± 0.010",
    "0, 0, 0 ± 0"
  })
  void showsTheDigitsThatTheBarLeavesAndCoversTheRounding(double value, double bar, String text) {
    assertThat(Uncertain.of(value, bar)).isEqualTo(text);
  }
}
