package org.c1vem.core.internal.assembly;

import java.util.Optional;
import java.util.function.IntFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Warnings;

/** Supplies the scheme's rule on each cell, and warns where it is outside the theory. */
record CellRules(
    Configuration config, IntFunction<Optional<QuadratureRule>> replacements, Warnings warnings) {
  QuadratureRule on(int index, Polytope cell, CellOperators operators) {
    Optional<QuadratureRule> resolved = replacements.apply(index);
    if (resolved.isPresent()) {
      return resolved.get();
    }
    int degree = config.ruleDegree(operators.hessianDegree());
    QuadratureRule rule = config.quadrature().rule(cell, degree);
    if (!config.isStabilized()) {
      requireDetermined(index, operators, rule, degree);
    }
    for (int q = 0; q < rule.size(); q++) {
      if (rule.weight(q) < 0) {
        warnings.add(Warnings.CellFault.SIGNED_WEIGHTS, index);
      }
    }
    if (rule.size() == 1
        && cell.count(0) > cell.dimension() + 1
        && !cell.contains(rule.point(0), 0)) {
      warnings.add(Warnings.CellFault.POINT_OUTSIDE, index);
    }
    return rule;
  }

  /** With no stabilisation, the Hessians at the rule's points must see all but affine functions. */
  private void requireDetermined(
      int index, CellOperators operators, QuadratureRule rule, int degree) {
    int d = config.dimension();
    int coefficients = operators.space().hessian(0, 0).numRows;
    if (Math.min(rule.size(), coefficients) * d * (d + 1) / 2 < operators.size() - d - 1) {
      String culprit =
          rule.size() < coefficients
              ? "a quadrature of degree " + degree
              : "Hessians of degree " + operators.hessianDegree();
      throw new InvalidInputException(
          String.format(
              "in cell %s the element '%s' has %s degrees of freedom, which with no stabilization"
                  + " %s cannot determine; raise that degree, or name a stabilization",
              index, config.element().name(), operators.size(), culprit));
    }
    if (degree < 2 * operators.hessianDegree()) {
      warnings.add(
          Warning.Kind.QUADRATURE,
          "the quadrature is not exact for products of the element's Hessians, and no stabilization makes up for that, so the solution may be wrong");
    }
  }
}
