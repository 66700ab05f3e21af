package org.c1vem.support.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "1234567, 1235000", "0.00012, 0.00012", "-2.5e-7, -2.5e-7", "NaN, NaN"})
  void writesFourDigits(double value, String text) {
    assertThat(Messages.number(value)).isEqualTo(text);
  }

  @Test
  void aSwapOfNeighboursIsOneEdit() {
    assertThat(Messages.unknown("mesh", "GIRD", List.of("grid", "gaud")))
        .contains("did you mean 'grid'? Valid: gaud, grid");
  }

  @Test
  void fillsATemplateWithNumbersAndPoints() {
    assertThat(
            Messages.format(
                "%s at %s in cell %s of %s", Math.PI, new double[] {0.5, 1}, 123456, "100%"))
        .isEqualTo("3.142 at (0.5, 1) in cell 123456 of 100%");
    assertThat(Messages.format("at %s", new double[] {0.5, 1})).isEqualTo("at (0.5, 1)");
  }
}
