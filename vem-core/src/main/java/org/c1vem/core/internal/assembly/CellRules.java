package org.c1vem.core.internal.assembly;

import java.util.Optional;
import java.util.function.IntFunction;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.wiring.Parts;
import org.c1vem.core.internal.wiring.Warnings;

/** Supplies the scheme's rule on each cell, and warns where it is outside the theory. */
record CellRules(
    Parts parts, IntFunction<Optional<QuadratureRule>> replacements, Warnings warnings) {
  QuadratureRule on(int index, Polytope cell, CellOperators operators) {
    Optional<QuadratureRule> resolved = replacements.apply(index);
    if (resolved.isPresent()) {
      return resolved.get();
    }
    QuadratureRule rule =
        parts.quadrature().rule(cell, parts.ruleDegree(operators.hessianDegree()));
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
}
