package org.c1vem.forms.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Problem;

/** Chooses the λ that makes the largest μ least, over a sample of points and controls. */
final class LambdaChoice {

  private LambdaChoice() {}

  /** Returns λ, which is 0 if the problem turns out to have no lower-order terms. */
  static double of(Form.Request request, DataSample sample) {
    Problem problem = request.problem();
    if (!sample.hasLowerOrderTerms()) {
      if (problem.lambda().isPresent()) {
        request.warn(Warning.of(Warning.Kind.INPUT, "lambda is ignored, since b and c vanish"));
      }
      return 0;
    }
    return problem.lambda().orElseGet(() -> best(sample.coefficients()));
  }

  /** The best λ makes γc/λ about 1, so the search is over log λ near the range of γc. */
  private static double best(List<Coefficients> samples) {
    var range =
        samples.stream()
            .mapToDouble(k -> Math.log(k.c() * Cordes.scaling(k, 0)))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return 1;
    }
    DoubleUnaryOperator worst =
        logarithm -> {
          double lambda = Math.exp(logarithm);
          return samples.stream()
              .mapToDouble(k -> Cordes.mu(k, lambda, Cordes.scaling(k, lambda)))
              .max()
              .orElseThrow();
        };
    // A free coarse scan, to e³ = 20 times beyond that range. Brent's method then finds λ to 7
    // digits.
    double low = range.getMin() - 3;
    double step = (range.getMax() + 3 - low) / 24;
    double start = low;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= 24; i++) {
      double mu = worst.applyAsDouble(low + i * step);
      start = mu < least ? low + i * step : start;
      least = Math.min(mu, least);
    }
    var objective = new UnivariateObjectiveFunction(worst::applyAsDouble);
    var interval = new SearchInterval(start - step, start + step, start);
    var brent = new BrentOptimizer(1e-9, 1e-7);
    return Math.exp(
        brent.optimize(new MaxEval(200), objective, GoalType.MINIMIZE, interval).getPoint());
  }
}
