package org.c1vem.support.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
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

  @Test
  void theFirstFailureWinsEvenIfItComesLast() {
    CompletableFuture<Void> laterFailed = new CompletableFuture<>();
    assertThatThrownBy(
            () ->
                new Parallel(2)
                    .loop(
                        2,
                        i -> {
                          if (i == 0) {
                            laterFailed.join();
                            LockSupport.parkNanos(20_000_000);
                          } else {
                            laterFailed.complete(null);
                          }
                          throw new IllegalStateException("at " + i);
                        }))
        .hasMessage("at 0");
  }

  @Test
  void nestedLoopsFinishOnAtMostTheGivenThreads() {
    Parallel parallel = new Parallel(3);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    int[][] visits = new int[50][101];
    parallel.loop(
        visits.length,
        i ->
            parallel.overRanges(
                101,
                10,
                (from, to) -> {
                  most.accumulateAndGet(running.incrementAndGet(), Math::max);
                  LockSupport.parkNanos(10_000);
                  IntStream.range(from, to).forEach(j -> visits[i][j]++);
                  running.decrementAndGet();
                }));
    assertThat(Arrays.stream(visits).flatMapToInt(Arrays::stream).distinct()).containsExactly(1);
    assertThat(most.get()).isBetween(2, 3);
  }
}
