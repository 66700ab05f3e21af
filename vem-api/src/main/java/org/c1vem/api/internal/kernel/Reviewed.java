package org.c1vem.api.internal.kernel;

import org.c1vem.api.internal.control.State;

/** An equation with controls, which looks at the solution of policy iteration. */
public interface Reviewed {
  /** A function at any number of points of each cell. */
  interface States {
    State at(int cell, int sample);
  }

  /**
   * Returns whether the equation has changed, so that the iteration must go on.
   *
   * @param settled false if the iteration has only stalled, and will go on in any case
   */
  boolean review(States states, boolean settled, int threads);

  /** Returns how far the true equation's residual may be from this one's. */
  double doubt(State at);

  /** Returns whether much of the equation is so degenerate that errors travel far without decay. */
  boolean isDegenerate();
}
