package org.c1vem.mesh.internal.marking;

import java.util.Arrays;
import java.util.BitSet;
import org.c1vem.api.mesh.Marking;

/**
 * Dörfler's rule: the fewest cells that hold a fraction of Σ η_K², and with them all that tie with
 * the last, so that the numbering of the cells does not matter and a symmetric mesh stays
 * symmetric.
 */
public final class BulkMarking implements Marking {
  /** Estimates that agree to 6 digits are equal but for round-off, as in mirror-image cells. */
  static final double TIE = 1e-6;

  @Override
  public String name() {
    return "bulk";
  }

  @Override
  public String description() {
    return "the fewest cells that hold the fraction θ of the squared estimate";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public BitSet mark(Request request) {
    return mark(request.estimates(), request.fraction());
  }

  static BitSet mark(double[] estimates, double fraction) {
    double[] sorted = estimates.clone();
    Arrays.sort(sorted);
    double spare = (1 - fraction) * Arrays.stream(sorted).map(eta -> eta * eta).sum();
    int first = 0;
    while (fraction < 1 && first < sorted.length - 1 && sorted[first] * sorted[first] <= spare) {
      spare -= sorted[first] * sorted[first];
      first++;
    }
    while (first > 0 && sorted[first - 1] >= (1 - TIE) * sorted[first]) {
      first--;
    }
    BitSet marked = new BitSet();
    for (int c = 0; c < estimates.length; c++) {
      marked.set(c, estimates[c] >= sorted[first]);
    }
    return marked;
  }
}
