package org.c1vem.core.internal;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Problem;

/** The matrix of a linear problem without lower-order terms on one cell, outside any mesh. */
public final class LocalMatrix {
  private final Parts parts;
  private final Equation equation;

  public LocalMatrix(Parts parts, Problem problem) {
    this.parts = parts;
    equation = new Equation(problem, 0);
  }

  /** Returns a(φ_j, φ_i), column after column. */
  public double[] on(Polytope cell, CellOperators operators) {
    return new CellForm(equation, operators, 0, cell, parts.rule(cell, operators), null, false)
        .matrix(parts.options.beta);
  }
}
