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
          "error/best: the H² error over a lower bound for all piecewise polynomials of that degree.",
          "agrees: the observed rate is within 10% of the predicted one.",
          "pre-asymptotic: it is not, but the error falls, and error/best is at most 3 and falls too.",
          "disagrees: anything else. A method of too low a rate has a growing error/best.");

  private static final double BAND = 0.1;
  private static final double MOST_EXCESS = 3;

  /** Takes the rates, and the error over the best possible on the two finest meshes. */
  public static Verdict of(double predicted, double observed, double excessBefore, double excess) {
    if (Math.abs(observed - predicted) <= BAND * predicted) {
      return AGREES;
    }
    return observed > 0 && excess <= MOST_EXCESS && excess <= excessBefore
        ? PRE_ASYMPTOTIC
        : DISAGREES;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
