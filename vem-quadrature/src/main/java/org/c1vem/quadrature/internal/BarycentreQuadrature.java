package org.c1vem.quadrature.internal;

import org.c1vem.api.element.Quadrature;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.text.Labelled;

/** The rule of the paper's section 7. Its point can lie outside a cell that is not convex. */
public final class BarycentreQuadrature extends Labelled implements Quadrature {
  public BarycentreQuadrature() {
    super(20, "barycentre", "one point at the barycentre, exact for degree 1");
  }

  @Override
  public int maxDegree() {
    return 1;
  }

  @Override
  public QuadratureRule rule(Polytope polytope, int degree) {
    if (degree > maxDegree()) {
      throw new IllegalArgumentException("the barycentre rule is not exact for degree " + degree);
    }
    return QuadratureRule.of(
        new double[][] {polytope.centroid()}, new double[] {polytope.measure()});
  }
}
