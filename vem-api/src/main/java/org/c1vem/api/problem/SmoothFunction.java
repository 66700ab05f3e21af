package org.c1vem.api.problem;

import java.util.Optional;

/** A function known with its derivatives: the boundary data g, or an exact solution. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value, gradient and Hessian at a point. */
  Jet at(double[] point);

  /** Returns what is known of the value between samples, if anything. */
  default Optional<Bounds> bounds() {
    return Optional.empty();
  }

  /**
   * Returns the jet at a point of a boundary side, as if the side met the true boundary exactly.
   * Only the value and the tangential derivatives are used. Override it for a function that jumps,
   * or is undefined, across the boundary.
   *
   * @param normal the outward unit normal
   * @param gap how far the side may be from the true boundary
   * @param tilt the sine of the largest angle between them
   */
  default Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    return at(point);
  }
}
