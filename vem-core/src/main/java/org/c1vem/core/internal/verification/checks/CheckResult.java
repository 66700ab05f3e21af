package org.c1vem.core.internal.verification.checks;

import org.c1vem.support.internal.text.Messages;

/**
 * A measurement against its limit.
 *
 * @param ratio of the measurement to its limit; above 1, or NaN, is a failure
 */
public record CheckResult(double ratio, String text) {
  /** The start of a search for the worst outcome. */
  public static final CheckResult NONE = new CheckResult(-1, "nothing was checked");

  public static CheckResult pass(String text) {
    return new CheckResult(0, text);
  }

  public static CheckResult fail(String text) {
    return new CheckResult(Double.POSITIVE_INFINITY, text);
  }

  static CheckResult atMost(String what, double value, double most) {
    String text = "%s %s (upper limit %s)";
    return new CheckResult(
        value / most, text.formatted(what, Messages.number(value, 3), Messages.number(most, 2)));
  }

  static CheckResult atLeast(String what, double value, double least) {
    return new CheckResult(
        value > 0 ? least / value : Double.POSITIVE_INFINITY,
        "%s %s (lower limit %s)"
            .formatted(what, Messages.number(value, 3), Messages.number(least, 3)));
  }

  public boolean passed() {
    return ratio >= 0 && ratio <= 1;
  }

  /** Returns the first failure, or else the outcome nearer to its limit. */
  public CheckResult and(CheckResult next) {
    return !(ratio <= 1) || next.ratio <= ratio ? this : next;
  }

  public CheckResult with(String more) {
    return new CheckResult(ratio, text + more);
  }

  /** Adds an explanation to a failure. */
  public CheckResult because(String cause) {
    return passed() ? this : with("; " + cause);
  }
}
