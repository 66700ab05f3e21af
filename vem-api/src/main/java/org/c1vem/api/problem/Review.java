package org.c1vem.api.problem;

import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;

/**
 * Checks an equation that only approximates the problem's, by a local search for the best control
 * or by a regularisation, against the iterates of one solve. On several processes each has its own,
 * and shows it the same iterates.
 */
public interface Review {
  /**
   * Looks at an iterate, and returns whether the equation has changed, so that Newton's method must
   * go on.
   */
  boolean inspect(Iterate u);

  /**
   * Returns how far the true equation's residual may be from this one's. The error bar covers that.
   */
  double residualError(Site site, Jet u);

  /** Returns whether the equation is so degenerate that an error anywhere may reach every point. */
  default boolean isDegenerate() {
    return false;
  }

  /** Returns the policy that gave this review, with all that has been learnt since. */
  default Policy improve(Policy policy) {
    return policy;
  }

  /**
   * An iterate of Newton's method. Only the host implements this, and later releases may add
   * methods.
   */
  interface Iterate {
    /** Returns false if the iteration is only slow, and will go on in any case. */
    boolean hasConverged();

    /** Returns whether the method lets a review lower a regularisation that the user left open. */
    default boolean mayLowerRegularization() {
      return false;
    }

    /** Returns the number of cells. */
    int cellCount();

    /** Returns a cell. */
    Polytope cell(int index);

    /**
     * Returns a seeded random point of a cell, for each sample from 0. The first is a quadrature
     * point.
     */
    Site site(int cell, int sample);

    /** Returns the iterate's value and derivatives. */
    Jet at(Site site);

    /** Returns how many threads the review may use. */
    int threads();

    /** Tells the user of something that does not stop the solve. */
    void warn(Warning warning);
  }
}
