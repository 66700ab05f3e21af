package org.c1vem.support.internal.math;

import java.util.stream.IntStream;

/** A quasi-random sample of indices, which is the same on every run and every process. */
public final class Spread {
  /** A prime near 2³²/φ. It is above any count, so stepping by it visits each index once. */
  private static final long STRIDE = 2_654_435_761L;

  private Spread() {}

  /** Returns at most so many distinct indices below a count. */
  public static IntStream of(int count, int most) {
    return IntStream.range(0, Math.min(most, count)).map(i -> (int) (i * STRIDE % count));
  }
}
