package org.c1vem.mesh.internal.marking;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BulkMarkingTest {
  private static int[] marked(double fraction, double... estimates) {
    return BulkMarking.mark(estimates, fraction).stream().toArray();
  }

  @Test
  void takesTheFewestCellsThatHoldTheFractionOfTheSquares() {
    // The squares are 1, 16, 4 and 9, of 30 in all.
    assertThat(marked(0.5, 1, 4, 2, 3)).containsExactly(1);
    assertThat(marked(0.55, 1, 4, 2, 3)).containsExactly(1, 3);
    assertThat(marked(0.9, 1, 4, 2, 3)).containsExactly(1, 2, 3);
    assertThat(marked(1e-300, 1, 4, 2, 3)).containsExactly(1);
    assertThat(marked(1, 0, 4, 2, 3)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void cellsThatTieUpToRoundOffGoTogether() {
    assertThat(marked(0.3, 1, 1 + 1e-12, 0.5, 1 - 1e-12, 1)).containsExactly(0, 1, 3, 4);
  }
}
