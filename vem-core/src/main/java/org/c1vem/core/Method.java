package org.c1vem.core;

/** A set of defaults for a {@link Scheme}. Later releases may add constants. */
public enum Method {
  /**
   * {@link #PAPER} where that is known to be good, and otherwise the better of the two. See {@link
   * Scheme#solve}.
   */
  AUTO,
  /** The scheme of Bonnet, Cangiani and Nochetto, which is proved to converge in H². */
  PAPER,
  /**
   * A form that gives right values at corners, a stabilisation for thin cells, and quadrature that
   * resolves the data. Its convergence is observed, not proved.
   */
  ROBUST
}
