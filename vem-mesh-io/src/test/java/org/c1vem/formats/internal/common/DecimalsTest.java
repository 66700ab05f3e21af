package org.c1vem.formats.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  @Test
  void roundsAsTheJdkDoes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 10_000; trial++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      String format = "%." + random.nextInt(20) + (random.nextBoolean() ? "e" : "f");
      String text = String.format(Locale.ROOT, format, value);
      assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"25", "+25.", ".25E2", "2.5d+001", "2.50000000000000000000D1", "250e-1"})
  void readsFortranSpellings(String text) {
    assertThat(parse(text)).isEqualTo(25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-", ".", "1e", "1e+", "1d", "1f", "0x10", "1,5", "1.2.3", "1-2", "−1", "e1"})
  void takesNothingElseForANumber(String text) {
    assertThat(parse(text)).isNaN();
  }

  private static double parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Decimals.parse(bytes, 0, bytes.length);
  }
}
