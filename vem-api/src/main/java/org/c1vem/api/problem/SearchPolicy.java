package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.optimization.ControlRegion;
import org.c1vem.support.internal.optimization.ControlSet;
import org.c1vem.support.internal.optimization.SearchResult;
import org.c1vem.support.internal.optimization.StartingPoints;
import org.c1vem.support.internal.text.Messages;

/**
 * Maximises sign · γ(Lu − f) over a set of controls. The host sees only the winner, so the losers
 * are checked here.
 */
record SearchPolicy(int sign, ControlSet controls, Policies.Family family, StartingPoints starts)
    implements Policy {
  SearchPolicy(int sign, ControlSet controls, Policies.Family family) {
    this(sign, controls, family, StartingPoints.NONE);
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    Function<double[], Coefficients> equation = equations(site, extraSource(site));
    double[] best =
        controls.near(starts, site.point()).maximize(objective(equation, site, u, lambda));
    return equation.apply(best).withControl(best.clone());
  }

  private Function<double[], Coefficients> equations(Site site, double extraSource) {
    return extraSource == 0
        ? family.at(site)
        : family
            .at(site)
            .andThen(k -> Coefficients.of(k.a(), k.f() + extraSource).withLowerOrder(k.b(), k.c()));
  }

  /** Returns the optimal residual of the family's manufactured solution, if it has one. */
  private double extraSource(Site site) {
    Jet u = family.solution().map(exact -> exact.at(site.point())).orElse(null);
    if (u == null) {
      return 0;
    }
    Function<double[], Coefficients> equation = family.at(site);
    return equation
        .apply(
            controls
                .near(starts, site.point())
                .maximize(control -> sign * equation.apply(control).residual(u)))
        .residual(u);
  }

  private ToDoubleFunction<double[]> objective(
      Function<double[], Coefficients> equation, Site site, Jet u, double lambda) {
    return control -> {
      Coefficients k = checked(equation.apply(control), u.gradient().length, site, control);
      if (!Vectors.isPositiveDefinite(k.a()) || k.c() < 0) {
        throw refusal(site, control, k, k.c() < 0 ? "c is negative" : "A is not positive definite");
      }
      return sign * Cordes.scaling(k, lambda) * k.residual(u);
    };
  }

  @Override
  public Optional<Bounds> bounds(Datum datum) {
    return family.bounds(datum);
  }

  /** A list is searched in full, and needs no review. */
  @Override
  public Optional<Review> review(double lambda) {
    return controls instanceof ControlRegion
        ? Optional.of(new SearchReview(this, lambda))
        : Optional.empty();
  }

  /** See {@link ControlRegion#searchGlobally}. */
  SearchResult searchGlobally(Site site, Jet u, double lambda, double tolerance, int variant) {
    double extraSource = extraSource(site);
    return ((ControlRegion) controls)
        .near(starts, site.point())
        .searchGlobally(
            objective(equations(site, extraSource), site, u, lambda),
            family.objectiveBounds(site, u, extraSource, lambda).map(bounds -> bounds::on),
            tolerance,
            variant);
  }

  SearchPolicy startingFrom(StartingPoints known) {
    return new SearchPolicy(sign, controls, family, known);
  }

  @Override
  public List<Coefficients> samples(Site site) {
    Function<double[], Coefficients> equation = equations(site, extraSource(site));
    int dimension = site.point().length;
    return controls.samples().stream()
        .map(c -> checked(equation.apply(c), dimension, site, c).withControl(c.clone()))
        .toList();
  }

  private static Coefficients checked(Coefficients k, int d, Site site, double[] control) {
    double[][] a = k.a();
    boolean shaped = a.length == d && k.b().length == d;
    boolean finite = Double.isFinite(k.f()) && Double.isFinite(k.c()) && Vectors.isFinite(k.b());
    for (double[] row : a) {
      shaped &= row.length == d;
      finite &= Vectors.isFinite(row);
    }
    if (!shaped || !finite) {
      throw refusal(
          site, control, k, shaped ? "the data are not finite" : "A or b is not " + d + "D");
    }
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        // A free margin over round-off. The form holds the optimal A to 1e-12.
        if (Math.abs(a[i][j] - a[j][i]) > 1e-10 * (Math.abs(a[i][i]) + Math.abs(a[j][j]))) {
          throw refusal(site, control, k, "A is not symmetric");
        }
      }
    }
    return k;
  }

  private static InvalidInputException refusal(
      Site site, double[] control, Coefficients k, String cause) {
    return new InvalidInputException(
        "at "
            + Messages.point(site.point())
            + ", with the control "
            + Messages.point(control)
            + ": "
            + cause
            + " (A = "
            + Arrays.stream(k.a()).map(Messages::point).toList()
            + ", b = "
            + Messages.point(k.b())
            + ", c = "
            + Messages.number(k.c())
            + ", f = "
            + Messages.number(k.f())
            + ")");
  }
}
