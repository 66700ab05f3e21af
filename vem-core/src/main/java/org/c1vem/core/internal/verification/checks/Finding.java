package org.c1vem.core.internal.verification.checks;

import org.c1vem.support.internal.text.Messages;

/**
 * A measurement against its limit.
 *
 * @param strain the share of the limit that is used; above 1, or NaN, is a failure
 */
public record Finding(double strain, String text) {
  /** The start of a search for the worst finding. */
  public static final Finding NONE = new Finding(-1, "nothing was checked");

  public static Finding pass(String text) {
    return new Finding(0, text);
  }

  public static Finding fail(String text) {
    return new Finding(Double.POSITIVE_INFINITY, text);
  }

  static Finding atMost(String what, double value, double most) {
    return new Finding(
        value / most,
        what + " " + Messages.number(value, 3) + " (upper limit " + Messages.number(most, 2) + ")");
  }

  static Finding atLeast(String what, double value, double least) {
    return new Finding(
        value > 0 ? least / value : Double.POSITIVE_INFINITY,
        what
            + " "
            + Messages.number(value, 3)
            + " (lower limit "
            + Messages.number(least, 3)
            + ")");
  }

  public boolean passed() {
    return strain >= 0 && strain <= 1;
  }

  /** Returns the first failure, or else the finding nearer to its limit. */
  public Finding and(Finding next) {
    return !(strain <= 1) || next.strain <= strain ? this : next;
  }

  public Finding with(String more) {
    return new Finding(strain, text + more);
  }

  /** Adds an explanation to a failure. */
  public Finding because(String cause) {
    return passed() ? this : with("; " + cause);
  }
}
