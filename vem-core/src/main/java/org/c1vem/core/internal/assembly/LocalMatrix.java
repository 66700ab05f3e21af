package org.c1vem.core.internal.assembly;

import org.c1vem.api.form.PosedForm;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.wiring.Configuration;

/** The matrix of a form on one cell, outside any mesh, for benchmarks. */
public record LocalMatrix(Configuration config, PosedForm form) {
  /** Returns a(φ_j, φ_i), column after column. */
  public double[] on(Polytope cell, CellOperators operators) {
    QuadratureRule rule =
        config.quadrature().rule(cell, config.ruleDegree(operators.hessianDegree()));
    CellForm terms = new CellForm(operators, 0, cell, rule, null, false, CellForm.Wanted.MATRIX);
    form.addTerms(terms);
    return terms.matrix(config.options().beta());
  }
}
