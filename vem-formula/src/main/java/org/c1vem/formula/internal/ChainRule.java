package org.c1vem.formula.internal;

import org.c1vem.api.problem.Jet;

/** Faà di Bruno's formula, up to second derivatives. */
final class ChainRule {
  private ChainRule() {}

  /** Returns the jet of F(a, b), given F's own there. Here 0 · ∞ is 0. */
  static Jet compose(Jet outer, Jet... operands) {
    int d = operands[0].gradient().length;
    double[] gradient = new double[d];
    double[][] hessian = new double[d][d];
    for (int a = 0; a < operands.length; a++) {
      for (int i = 0; i < d; i++) {
        gradient[i] += Range.product(operands[a].gradient()[i], outer.gradient()[a]);
        for (int j = 0; j < d; j++) {
          hessian[i][j] += Range.product(operands[a].hessian()[i][j], outer.gradient()[a]);
          for (int b = 0; b < operands.length; b++) {
            hessian[i][j] +=
                Range.product(
                    operands[a].gradient()[i] * operands[b].gradient()[j], outer.hessian()[a][b]);
          }
        }
      }
    }
    return Jet.of(outer.value(), gradient, hessian);
  }
}
