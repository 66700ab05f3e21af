package org.c1vem.api.element;

import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;

/**
 * The quadrature Q_K of the paper's section 4. The theory needs non-negative weights, points in the
 * closed cell, and exactness for degree 2m − 4.
 */
public interface Quadrature extends Plugin {
  /** Returns a rule on a cell, face or edge that is exact for polynomials of the given degree. */
  QuadratureRule rule(Polytope polytope, int degree);

  /** Returns the highest degree that {@link #rule} accepts. */
  default int maxDegree() {
    return Integer.MAX_VALUE;
  }
}
