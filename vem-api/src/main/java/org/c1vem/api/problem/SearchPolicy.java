package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.control.Audit;
import org.c1vem.api.internal.control.ControlRegion;
import org.c1vem.api.internal.control.ControlSet;
import org.c1vem.api.internal.control.CubeBounds;
import org.c1vem.api.internal.control.Searching;
import org.c1vem.api.internal.control.Seeds;
import org.c1vem.api.internal.control.State;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * Maximises sign · γ(Lu − f) over a set of controls. The host sees only the winner, so the losers
 * are checked here.
 */
final class SearchPolicy implements Policy, Searching {
  private final int sign;
  private final ControlSet controls;
  private final Seeds seeds;
  private final Policies.Family family;

  SearchPolicy(int sign, ControlSet controls, Policies.Family family) {
    this(sign, controls, family, Seeds.NONE);
  }

  private SearchPolicy(int sign, ControlSet controls, Policies.Family family, Seeds seeds) {
    this.seeds = seeds;
    this.sign = sign;
    this.controls = controls;
    this.family = family;
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    Function<double[], Coefficients> equation = family.at(site);
    double[] best =
        controls.near(seeds, site.point()).maximize(objective(equation, site, u, lambda));
    return equation.apply(best).withControl(best.clone());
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
  public boolean mayMiss() {
    return controls instanceof ControlRegion;
  }

  @Override
  public Audit audit(
      State at, double lambda, Optional<CubeBounds> bounds, double tolerance, int variant) {
    Site site = Site.of(at.cell(), at.point());
    Jet u = Jet.of(at.value(), at.gradient(), at.hessian());
    return ((ControlRegion) controls)
        .near(seeds, at.point())
        .audit(objective(family.at(site), site, u, lambda), bounds, tolerance, variant);
  }

  @Override
  public Searching seeded(Seeds known) {
    return new SearchPolicy(sign, controls, family, known);
  }

  @Override
  public List<Coefficients> samples(Site site) {
    Function<double[], Coefficients> equation = family.at(site);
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
