package org.c1vem.core.internal.assembly;

import org.c1vem.api.form.Operator;
import org.c1vem.api.form.Terms;

/**
 * Collects a form's terms on one side of the boundary. Values and first derivatives are those of
 * the element's traces there, and second derivatives those of the cell's projected Hessian.
 */
public interface SideTerms extends Terms {
  /** Returns the outward unit normal. */
  double[] normal();

  boolean hasLabel(String label);

  /** Returns ∂/∂n. */
  default Operator normalDerivative() {
    double[] n = normal();
    Operator sum = Operator.derivative(0).times(n[0]);
    for (int i = 1; i < n.length; i++) {
      sum = sum.plus(Operator.derivative(i).times(n[i]));
    }
    return sum;
  }
}
