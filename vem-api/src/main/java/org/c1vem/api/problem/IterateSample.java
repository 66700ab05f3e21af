package org.c1vem.api.problem;

import java.util.function.IntFunction;
import org.c1vem.support.internal.math.Spread;

/** An iterate's jet at one site. */
record IterateSample(Site site, Jet u) {
  static IterateSample of(Review.Iterate u, int cell, int sample) {
    Site site = u.site(cell, sample);
    return new IterateSample(site, u.at(site));
  }

  /** Returns an endless sequence that visits every cell before it returns to one. */
  static IntFunction<IterateSample> spread(Review.Iterate u) {
    int[] order = Spread.of(u.cellCount(), u.cellCount()).toArray();
    return i -> of(u, order[i % order.length], i / order.length);
  }
}
