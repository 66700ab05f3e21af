package org.c1vem.core.internal.estimation;

import java.util.Optional;
import java.util.function.IntFunction;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.data.Anisotropy;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Inertia;
import org.ejml.data.DMatrixRMaj;

/** The residual terms of a form's a posteriori error estimate, on one cell. */
final class CellResiduals implements PosedForm.Residuals {
  /**
   * The {@link Anisotropy} of eigenvalues 1 and 3.3. For u = exp(2y) at order 2, the estimate
   * without recovery is 0.62, 0.39, 0.26 and 0.12 of the error at ratios 2, 3.2, 5 and 100.
   */
  private static final double MILD_ANISOTROPY = 1.4;

  /**
   * Below this share of diffusion, recovery and layers are added. For c up to 1e4 on grids, the
   * estimate is 0.7 to 1.2 of the error with any value from 0.3 to 0.99, and down to 0.43 with 0.
   */
  private static final double DIFFUSION_DOMINATES = 0.7;

  private final Configuration config;
  private final IntFunction<Optional<QuadratureRule>> resolved;
  private final DiscreteFunction.Local u;
  private final BoundaryResiduals boundary;
  private final HessianRecovery recovery;
  private double mu = Double.NaN;

  CellResiduals(
      Configuration config,
      IntFunction<Optional<QuadratureRule>> resolved,
      BoundaryResiduals boundary,
      HessianRecovery recovery,
      DiscreteFunction.Local u) {
    this.config = config;
    this.resolved = resolved;
    this.boundary = boundary;
    this.recovery = recovery;
    this.u = u;
  }

  @Override
  public LocalSpace space() {
    return u.operators().space();
  }

  @Override
  public double ofEquation(Equation equation) {
    int degree = 2 * Math.max(config.order(), u.operators().hessianDegree()) + 1;
    QuadratureRule rule =
        resolved.apply(u.index()).orElseGet(() -> config.errorQuadrature().rule(u.cell(), degree));
    boolean lowerOrder = equation.hasLowerOrderTerms();
    DMatrixRMaj values = u.operators().formValues(u.cell(), rule, lowerOrder);
    PolynomialJet projections = PolynomialJet.projections(space(), u.dofs(), lowerOrder);
    double square = 0;
    double discount = 0;
    double anisotropy = 0;
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = projections.at(values, q);
      Coefficients k = equation.at(Site.of(u.index(), rule.point(q)), jet);
      double residual = k.residual(jet);
      square += rule.weight(q) * residual * residual;
      discount += rule.weight(q) * k.c() / u.cell().measure();
      anisotropy = Math.max(anisotropy, Anisotropy.of(k.a()));
      mu = Math.max(Double.isNaN(mu) ? 0 : mu, equation.mu(k));
    }
    // Where c outweighs the diffusion across a cell, the residual shows the error in u, not in ∇²u.
    // The 16 is empirical: from 8 to 64, the estimate on grids stays 0.8 to 1.2 of the error.
    double stiffness = Math.pow(config.order() + 1, 3) / 16;
    double share =
        lowerOrder
            ? 1 / (1 + discount * Inertia.of(u.cell().inertia()).squaredWidth() / stiffness)
            : 1;
    double scaled = share * share * square;
    if (share < DIFFUSION_DOMINATES) {
      scaled += (1 - share) * boundary.ofLayers(u, equation);
    }
    return anisotropy > MILD_ANISOTROPY || share < DIFFUSION_DOMINATES
        ? Math.max(scaled, recovery.square(u, equation))
        : scaled;
  }

  @Override
  public double stabilization() {
    return config.options().beta() * u.operators().remainders().energy(u.dofs());
  }

  /** Returns the largest μ that an equation reported, and NaN if none did. */
  double mu() {
    return mu;
  }
}
