package org.c1vem.support.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void visitsEachIndexOnce() {
    int[] visits = new int[10_007];
    Parallel.forEach(visits.length, 3, i -> visits[i]++);
    assertThat(visits).containsOnly(1);
  }

  @Test
  void failsWithTheFirstFailure() {
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    100_000,
                    4,
                    i -> {
                      if (i >= 777) {
                        throw new IllegalStateException("at " + i);
                      }
                    }))
        .hasMessage("at 777");
  }
}
