package org.c1vem.api.problem;

import java.util.List;
import java.util.Optional;

/**
 * The optimisation in a Hamilton–Jacobi–Bellman equation: sup or inf over α of (L^α u − f^α) = 0.
 */
@FunctionalInterface
public interface Policy {
  /**
   * Returns the coefficients of the control that is optimal for u at a site. Policy iteration is
   * Newton's method on a monotone scheme when the quantity optimised is {@code Cordes.scaling(k,
   * lambda) * k.residual(u)}. Optimising the bare residual describes the same equation, but the
   * iteration may then cycle where the control jumps. A solve in {@link Problem#scaled scaled
   * coordinates} still asks in the problem's own.
   */
  Coefficients optimal(Site site, Jet u, double lambda);

  /** Returns the coefficients of a spread of controls, from which λ is chosen if none is given. */
  default List<Coefficients> samples(Site site) {
    return List.of(optimal(site, Jet.constant(site.point().length, 0), 1));
  }

  /** Returns what is known of a datum between samples, over all controls, if anything. */
  default Optional<Bounds> bounds(Datum datum) {
    return Optional.empty();
  }

  /** Starts the review of one solve, if {@link #optimal} is only approximate. */
  default Optional<Review> review(double lambda) {
    return Optional.empty();
  }

  /** Returns whether the solution is convex. The host then warns of boundary data that are not. */
  default boolean hasConvexSolution() {
    return false;
  }
}
