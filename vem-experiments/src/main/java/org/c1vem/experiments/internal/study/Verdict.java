package org.c1vem.experiments.internal.study;

import java.util.List;
import java.util.Locale;

/** What a series says of a predicted rate. */
public enum Verdict {
  AGREES,
  PRE_ASYMPTOTIC,
  DISAGREES;

  public static final List<String> RULE =
      List.of(
          "observed: the H² rate between the two finest meshes that are above round-off.",
          "best: the same for a lower bound on the H² error of any piecewise polynomial of that degree.",
          "agrees: the observed rate is within a margin, 10% of the predicted one.",
          "pre-asymptotic: it is not, but it is no more than that margin below the predicted or the best rate, and the error is at most 3 times the bound (error/best).",
          "disagrees: anything else.");

  /**
   * Conventions, which {@link #RULE} states. The margin keeps rates up to 4 apart from the next.
   */
  private static final double MARGIN = 0.1;

  private static final double MOST_EXCESS = 3;

  /**
   * Judges an observed rate. The theory bounds the error from above, so a higher rate is no fault,
   * and nor is a lower one that the best approximation has too.
   *
   * @param excess the error over the best possible
   */
  public static Verdict of(double predicted, double observed, double best, double excess) {
    double margin = MARGIN * predicted;
    if (Math.abs(observed - predicted) <= margin) {
      return AGREES;
    }
    boolean keepsUp = observed > 0 && observed >= Math.min(predicted, best) - margin;
    return keepsUp && excess <= MOST_EXCESS ? PRE_ASYMPTOTIC : DISAGREES;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
