package org.c1vem.mesh.internal.marking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.Marking;

/** The rule of Babuška and Rheinboldt: the cells whose estimates are near the largest. */
public final class MaximumMarking implements Marking {
  @Override
  public String name() {
    return "maximum";
  }

  @Override
  public String description() {
    return "the cells whose estimate is at least 1 − θ times the largest";
  }

  @Override
  public BitSet mark(Request request) {
    double[] estimates = request.estimates();
    double least =
        (1 - request.fraction()) * (1 - BulkMarking.TIE) * Arrays.stream(estimates).max().orElse(0);
    BitSet marked = new BitSet();
    IntStream.range(0, estimates.length).filter(c -> estimates[c] >= least).forEach(marked::set);
    return marked;
  }
}
