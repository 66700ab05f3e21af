package org.c1vem.forms.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A problem's equation, checked at every point and scaled by γ. Outside the Cordes condition it is
 * accepted where it is well posed all the same: with any b and c ≥ 0, and with a continuous A.
 */
final class CordesEquation implements Equation {
  /** A singular A has μ = 1 up to round-off. */
  private static final double LARGEST_MU = 1 - 1e-12;

  /**
   * Nearer to 1 than this, the best λ is at the edge of its range, and says nothing of the data.
   */
  private static final double USEFUL_MU = 0.98;

  private static final double DOMINANT_PECLET = 2;
  private static final String OUTSIDE = "outside the paper's theory: ";
  private static final String OBSERVED = ". Convergence is observed, not proved";

  private final Form.Request request;
  private final Problem problem;
  private final double lambda;

  /**
   * The λ in γ. A form that needs no Cordes condition takes the limit of large λ, the γ of A alone.
   * It does not pass 0 instead, since a policy may divide by λ.
   */
  private final double weighting;

  private final boolean lowerOrder;
  private final @Nullable ToDoubleFunction<Site> scaling;
  private final Optional<Review> review;
  private final Supplier<Optional<double[]>> discontinuity;
  private volatile boolean warnedOfTerms;

  /**
   * Takes whether the form needs the Cordes condition, and so refuses a problem whose sample fails
   * it. Such a form passes a failure between the samples with a warning.
   */
  CordesEquation(Form.Request request, boolean needsCordes) {
    this.request = request;
    problem = request.problem();
    scaling = problem.scaling().orElse(null);
    discontinuity = new Lazy<>(this::findDiscontinuity);
    DataSample sample = DataSample.of(request);
    double best = LambdaChoice.of(request, sample);
    Optional<DataSample.Entry> worst = sample.largest(entry -> leastMu(entry.k(), best));
    if (needsCordes && worst.isPresent() && !isCordes(worst.get().k(), best)) {
      throw refusal(worst.get().k(), worst.get().site(), best);
    }
    boolean useless =
        !needsCordes && worst.isPresent() && !(leastMu(worst.get().k(), best) < USEFUL_MU);
    lambda = useless ? 0 : best;
    weighting = needsCordes ? lambda : lambda / Math.ulp(1.0);
    lowerOrder = lambda > 0 || (!needsCordes && problem.mayHaveLowerOrderTerms());
    review = problem.policy().review(weighting);
    // Found here too, so that all processes say the same.
    if (useless) {
      sample.entries().forEach(entry -> admit(entry.k(), entry.site()));
    }
    sample
        .largest(entry -> DataChecks.peclet(entry.k(), entry.width()))
        .ifPresent(this::warnOfDrift);
  }

  static boolean isCordes(Coefficients k, double lambda) {
    double gamma = Cordes.scaling(k, lambda);
    return gamma > 0 && Cordes.mu(k, lambda, gamma) < LARGEST_MU;
  }

  private static double leastMu(Coefficients k, double lambda) {
    double gamma = Cordes.scaling(k, lambda);
    return gamma > 0 ? Cordes.mu(k, lambda, gamma) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Coefficients at(Site site, Jet u) {
    Coefficients k = policy().optimal(site, u, weighting);
    DataChecks.check(problem, k, site);
    double best = Cordes.scaling(k, lambda);
    double gamma = scaling == null ? best : scaling.applyAsDouble(site);
    boolean holds = gamma > 0 && Cordes.mu(k, lambda, gamma) < LARGEST_MU;
    if (!holds || (lambda == 0 && DataChecks.hasLowerOrderTerms(k))) {
      admit(k, site);
      if (!holds && (isCordes(k, lambda) || !(gamma > 0 && Double.isFinite(gamma)))) {
        String text =
            "the given γ = %s is not admissible: it gives μ = %s, and γ = %s would give %s";
        double mu = Cordes.mu(k, lambda, gamma);
        throw DataChecks.refusal(
            problem, k, site, Messages.format(text, gamma, mu, best, leastMu(k, lambda)));
      }
    }
    return k.times(scaling == null && weighting != lambda ? Cordes.scaling(k, 0) : gamma);
  }

  /**
   * Refuses coefficients that pose no problem with one solution, and warns of those outside the
   * theory.
   */
  private void admit(Coefficients k, Site site) {
    boolean terms = DataChecks.hasLowerOrderTerms(k);
    if (!isCordes(k, 0) && (isSingular(k) || discontinuity.get().isPresent())) {
      throw refusal(k, site, lambda);
    }
    if (terms && !lowerOrder) {
      throw DataChecks.refusal(
          problem,
          k,
          site,
          "b and c vanish in most of the domain but not here; the Cordes condition with lower-order terms needs c > 0 everywhere. Use --method robust with its own form");
    }
    if (!warnedOfTerms && (lambda == 0 ? terms : !isCordes(k, lambda))) {
      warnedOfTerms = true;
      request.warn(
          Warning.of(
              Warning.Kind.OUTSIDE_CORDES,
              OUTSIDE + "b and c are outside the Cordes condition, or at its edge" + OBSERVED));
    }
  }

  /** Takes an A that is outside the condition. In 2D only a singular one is. */
  private static boolean isSingular(Coefficients k) {
    double[] eigenvalues = Spectrum.of(k.a()).values();
    return eigenvalues.length == 2 || !(eigenvalues[0] > 1e-12 * eigenvalues[2]);
  }

  private Optional<double[]> findDiscontinuity() {
    Optional<double[]> fault = new DiscontinuitySearch(request).fault();
    if (fault.isEmpty()) {
      request.warn(
          Warning.of(
              Warning.Kind.OUTSIDE_CORDES,
              OUTSIDE + "A is outside the Cordes condition, though continuous in x" + OBSERVED));
    }
    return fault;
  }

  private InvalidInputException refusal(Coefficients k, Site site, double tried) {
    return DataChecks.refusal(problem, k, site, whyNotCordes(k, tried));
  }

  private String whyNotCordes(Coefficients k, double tried) {
    if (!Vectors.isPositiveDefinite(k.a())) {
      return "A is not positive definite";
    }
    String otherForm =
        ". The paper's form needs that condition; use --method robust with its own form";
    if (!isCordes(k, 0)) {
      String outside =
          Messages.format(
              "A is outside the Cordes condition: μ = %s is not below 1", leastMu(k, 0));
      if (isSingular(k)) {
        return outside + ", and A is singular up to round-off";
      }
      String jump = ". It is also discontinuous at %s, and then the solution need not be unique";
      return outside + discontinuity.get().map(x -> Messages.format(jump, x)).orElse(otherForm);
    }
    return "the coefficients are outside the Cordes condition with lower-order terms: μ = "
        + Messages.number(leastMu(k, tried))
        + " is not below 1"
        + (k.c() == 0
            ? ", and no λ can change that, since it needs c > 0 everywhere"
            : " at λ = "
                + Messages.number(tried)
                + (problem.lambda().isPresent()
                    ? "; leave λ out to have the best one chosen"
                    : ", the best value found"))
        + otherForm;
  }

  private void warnOfDrift(DataSample.Entry entry) {
    double peclet = DataChecks.peclet(entry.k(), entry.width());
    if (peclet > DOMINANT_PECLET) {
      request.warn(
          Warning.of(
              Warning.Kind.DOMINANT_DRIFT,
              Messages.format(
                  "the drift dominates the diffusion on this mesh: |b|h/2a is %s near %s."
                      + " A layer thinner than the cells is not resolved; refine until that number is below %s, or use vem adapt",
                  Messages.number(peclet, 2), entry.site().point(), DOMINANT_PECLET)));
    }
  }

  @Override
  public boolean hasLowerOrderTerms() {
    return lowerOrder;
  }

  /** Returns the scaled coefficients of a spread of controls. Bad data are left for {@link #at}. */
  List<Coefficients> samples(Site site) {
    return policy().samples(site).stream()
        .filter(k -> DataChecks.fault(problem, k).isEmpty() && Vectors.isPositiveDefinite(k.a()))
        .map(k -> k.times(Cordes.scaling(k, weighting)))
        .toList();
  }

  @Override
  public double mu(Coefficients coefficients) {
    return scaling == null && weighting != lambda
        ? leastMu(coefficients, lambda)
        : Cordes.mu(coefficients, lambda, 1);
  }

  @Override
  public double lambda() {
    return lambda;
  }

  @Override
  public Optional<Review> review() {
    return review;
  }

  private Policy policy() {
    return review.isEmpty() ? problem.policy() : review.get().improve(problem.policy());
  }
}
