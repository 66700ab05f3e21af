package org.c1vem.core.internal.estimation;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.assembly.PolynomialJet;
import org.c1vem.core.internal.wiring.Parts;
import org.ejml.data.DMatrixRMaj;

/** Measures what the solution leaves over on one cell, for a form's estimate. */
final class CellResiduals implements PosedForm.Residuals {
  private final Parts parts;
  private final DiscreteFunction.Local u;
  private double mu = Double.NaN;

  CellResiduals(Parts parts, DiscreteFunction.Local u) {
    this.parts = parts;
    this.u = u;
  }

  @Override
  public LocalSpace space() {
    return u.operators().space();
  }

  @Override
  public double squared(Equation equation) {
    int degree = 2 * Math.max(parts.order(), u.operators().hessianDegree()) + 1;
    QuadratureRule rule = parts.errorQuadrature().rule(u.cell(), degree);
    boolean lowerOrder = equation.hasLowerOrderTerms();
    DMatrixRMaj values = u.operators().formValues(u.cell(), rule, lowerOrder);
    PolynomialJet projections = PolynomialJet.projections(space(), u.dofs(), lowerOrder);
    double square = 0;
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = projections.at(values, q);
      Coefficients k = equation.at(Site.of(u.index(), rule.point(q)), jet);
      double residual = k.residual(jet);
      square += rule.weight(q) * residual * residual;
      mu = Math.max(Double.isNaN(mu) ? 0 : mu, equation.mu(k));
    }
    return square;
  }

  @Override
  public double stabilization() {
    return parts.options().beta() * u.operators().remainders().energy(u.dofs());
  }

  /** Returns the largest μ that an equation reported, and NaN if none did. */
  double mu() {
    return mu;
  }
}
