package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.control.ControlSet;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.internal.text.Messages;

/**
 * Maximises sign · γ(Lu − f) over a set of controls. The host sees only the winner, so the losers
 * are checked here.
 */
final class SearchPolicy implements Policy {
  private final int sign;
  private final ControlSet controls;
  private final Policies.Family family;

  SearchPolicy(int sign, ControlSet controls, Policies.Family family) {
    this.sign = sign;
    this.controls = controls;
    this.family = family;
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    Function<double[], Coefficients> equation = family.at(site);
    int dimension = u.gradient().length;
    double[] best =
        controls.maximize(
            control -> {
              Coefficients k = checked(equation.apply(control), dimension, site, control);
              double gamma = Cordes.scaling(k, lambda);
              double mu = Cordes.mu(k, lambda, gamma);
              if (!(gamma > 0 && mu < 1) || (lambda == 0 && hasLowerOrder(k))) {
                throw refusal(site, control, k, cordesFault(k, lambda, gamma, mu));
              }
              return sign * gamma * k.residual(u);
            });
    return equation.apply(best).withControl(best.clone());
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

  private static boolean hasLowerOrder(Coefficients k) {
    return k.c() != 0 || Vectors.norm(k.b()) != 0;
  }

  private static String cordesFault(Coefficients k, double lambda, double gamma, double mu) {
    if (lambda == 0 && hasLowerOrder(k)) {
      return "lower-order terms need the Cordes condition with lambda > 0, and so c > 0 throughout";
    }
    return "the Cordes condition fails"
        + (gamma > 0 ? ", with mu = " + Messages.number(mu) + " >= 1" : "")
        + (lambda > 0 ? " for lambda = " + Messages.number(lambda) : "")
        + "; A must be positive definite and near enough to a multiple of the identity"
        + (lambda > 0 ? ", and c positive and large enough beside b" : "");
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
