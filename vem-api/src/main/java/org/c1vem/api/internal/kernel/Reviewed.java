package org.c1vem.api.internal.kernel;

import java.util.function.IntFunction;
import org.c1vem.api.internal.control.State;

/** An equation with controls, which looks at the solution once policy iteration has settled. */
public interface Reviewed {
  /**
   * Returns whether the equation has changed, so that the iteration must go on.
   *
   * @param states gives the solution at any number of points, which go round the cells in a
   *     scattered order
   */
  boolean review(IntFunction<State> states, int cells, int threads);

  /** Returns how far the true equation's residual may be from this one's. */
  double doubt(State at);
}
