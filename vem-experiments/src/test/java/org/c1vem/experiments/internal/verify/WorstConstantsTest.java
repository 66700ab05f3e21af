package org.c1vem.experiments.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class WorstConstantsTest {
  @Test
  void aConstantThatOneCellDoesNotResolveHasNoWorstValue() {
    CellConstants worst =
        WorstConstants.worstOf(
            Map.of(
                3, new CellConstants(1.5, 0.1, 2, 0.01, null),
                5, CellConstants.FINITE_ELEMENT,
                8, new CellConstants(1.2, Double.NaN, 4, 0.02, "too rough")));
    assertThat(worst)
        .isEqualTo(new CellConstants(1.5, Double.NaN, 4, 0.02, "on cell 8, too rough"));
  }
}
