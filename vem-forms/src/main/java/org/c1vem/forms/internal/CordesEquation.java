package org.c1vem.forms.internal;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.jspecify.annotations.Nullable;

/** A problem's equation, checked against the Cordes condition at every point and scaled by γ. */
final class CordesEquation implements Equation {
  /** A singular A has μ = 1 up to round-off. */
  private static final double LARGEST_MU = 1 - 1e-12;

  private final Problem problem;
  private final double lambda;
  private final @Nullable ToDoubleFunction<Site> scaling;

  CordesEquation(Form.Request request) {
    problem = request.problem();
    lambda = LambdaChoice.of(request);
    scaling = problem.scaling().orElse(null);
  }

  @Override
  public Coefficients at(Site site, Jet u) {
    Coefficients k = problem.policy().optimal(site, u, lambda);
    DataChecks.check(problem, k, site);
    double best = Cordes.scaling(k, lambda);
    double gamma = scaling == null ? best : scaling.applyAsDouble(site);
    double mu = Cordes.mu(k, lambda, gamma);
    if (!(gamma > 0 && mu < LARGEST_MU) || (lambda == 0 && DataChecks.hasLowerOrderTerms(k))) {
      throw DataChecks.refusal(problem, k, site, whyNotCordes(k, best, gamma));
    }
    return k.times(gamma);
  }

  @Override
  public boolean hasLowerOrderTerms() {
    return lambda > 0;
  }

  @Override
  public double mu(Coefficients coefficients) {
    return Cordes.mu(coefficients, lambda, 1);
  }

  @Override
  public double lambda() {
    return lambda;
  }

  private String whyNotCordes(Coefficients k, double best, double gamma) {
    if (!DataChecks.isPositiveDefinite(k.a())) {
      return "A is not positive definite";
    }
    double alone = Cordes.mu(k, 0, Cordes.scaling(k, 0));
    if (!(alone < LARGEST_MU)) {
      return "A is outside the Cordes condition: μ = " + Messages.number(alone) + " is not below 1";
    }
    if (lambda == 0 && DataChecks.hasLowerOrderTerms(k)) {
      return "b and c vanish in most of the domain but not here; the Cordes condition with lower-order terms needs c > 0 everywhere";
    }
    double least = Cordes.mu(k, lambda, best);
    if (least < LARGEST_MU) {
      return "the given γ = "
          + Messages.number(gamma)
          + " is not admissible: it gives μ = "
          + Messages.number(Cordes.mu(k, lambda, gamma))
          + ", and γ = "
          + Messages.number(best)
          + " would give "
          + Messages.number(least);
    }
    return "the coefficients are outside the Cordes condition with lower-order terms: μ = "
        + Messages.number(least)
        + " is not below 1"
        + (k.c() == 0
            ? ", and no λ can mend that, since it needs c > 0 everywhere"
            : " at λ = "
                + Messages.number(lambda)
                + (problem.lambda().isPresent()
                    ? "; leave λ out to have the best one chosen"
                    : ", the best value found"));
  }
}
