package org.c1vem.core.internal.assembly;

import org.c1vem.api.form.PosedForm;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.wiring.Configuration;

/** The matrix of a form on one cell, outside any mesh, for benchmarks. */
public record LocalMatrix(Configuration config, PosedForm form) {
  /** Returns a(φ_j, φ_i), column after column. */
  public double[] on(Polytope cell, CellOperators operators) {
    QuadratureRule rule =
        config.quadrature().rule(cell, config.ruleDegree(operators.hessianDegree()));
    var pass = new LocalSystem.Pass(LocalSystem.Wanted.MATRIX, 0, true);
    LocalSystem system = new LocalSystem(0, cell, operators, null, pass);
    form.addTerms(new CellTerms(system, operators.space(), rule, 1));
    return system.matrix(config.options().beta());
  }
}
