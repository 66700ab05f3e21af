package org.c1vem.core.internal;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.Messages;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** A problem's coefficients as the scheme uses them: checked at every point, and scaled by γ. */
public final class Equation {
  /** Coefficients that satisfy the Cordes condition, with their γ and μ. */
  record Scaled(Coefficients coefficients, double gamma, double mu) {}

  /** A singular A has μ = 1 up to round-off. */
  private static final double LARGEST_MU = 1 - 1e-12;

  /** The parameter of the lower-order terms, and 0 if there are none. */
  public final double lambda;

  final Problem problem;
  final Jet zero;

  private final @Nullable ToDoubleFunction<Site> scaling;

  Equation(Problem problem, double lambda) {
    this.problem = problem;
    this.lambda = lambda;
    zero = Jet.constant(problem.dimension(), 0);
    scaling = problem.scaling().orElse(null);
  }

  /** Returns the coefficients of the control that is optimal for u at a site. */
  Scaled at(Site site, Jet u) {
    Coefficients k = problem.policy().optimal(site, u, lambda);
    checkData(problem, k, site);
    double best = Cordes.scaling(k, lambda);
    double gamma = scaling == null ? best : scaling.applyAsDouble(site);
    double mu = Cordes.mu(k, lambda, gamma);
    if (!(gamma > 0 && mu < LARGEST_MU) || (lambda == 0 && hasLowerOrderTerms(k))) {
      throw refusal(problem, k, site, whyNotCordes(k, best, gamma));
    }
    return new Scaled(k, gamma, mu);
  }

  /** Returns the median of |f / A₁₁| over a few cells. */
  double typicalSource(Mesh mesh) {
    double[] sizes =
        CellSample.spread(mesh, 15)
            .mapToDouble(
                c -> {
                  Coefficients k =
                      problem
                          .policy()
                          .optimal(Site.of(c, mesh.cell(c).exactRule(2).point(0)), zero, lambda);
                  // Bad data are left for the assembly to report.
                  return k.a().length == mesh.dimension() && k.a()[0].length > 0
                      ? Math.abs(k.f() / k.a()[0][0])
                      : 0;
                })
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  static boolean hasLowerOrderTerms(Coefficients k) {
    return k.c() != 0 || Vectors.dot(k.b(), k.b()) != 0;
  }

  /** Checks all that does not depend on λ. */
  static void checkData(Problem problem, Coefficients k, Site site) {
    int d = problem.dimension();
    double[][] a = k.a();
    boolean square = a.length == d && k.b().length == d;
    boolean finite = Vectors.isFinite(k.b()) && Double.isFinite(k.c());
    for (double[] row : a) {
      square &= row.length == d;
      finite &= Vectors.isFinite(row);
    }
    if (!square) {
      throw refusal(
          problem, k, site, "A must be " + d + " by " + d + ", and b must have " + d + " entries");
    }
    if (!finite) {
      throw refusal(problem, k, site, "the coefficients are not finite");
    }
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(a[i][j] - a[j][i]) > 1e-12 * (Math.abs(a[i][i]) + Math.abs(a[j][j]))) {
          throw refusal(problem, k, site, "A is not symmetric");
        }
      }
    }
    if (!Double.isFinite(k.f())) {
      throw refusal(problem, k, site, "f = " + k.f() + " is not finite");
    }
    if (k.c() < 0) {
      throw refusal(
          problem, k, site, "c is negative; the equation is A:∇²u + b·∇u − cu = f with c ≥ 0");
    }
  }

  private String whyNotCordes(Coefficients k, double best, double gamma) {
    if (!isPositiveDefinite(k.a())) {
      return "A is not positive definite";
    }
    double alone = Cordes.mu(k, 0, Cordes.scaling(k, 0));
    if (!(alone < LARGEST_MU)) {
      return "A is outside the Cordes condition: μ = " + Messages.number(alone) + " is not below 1";
    }
    if (lambda == 0 && hasLowerOrderTerms(k)) {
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

  private static boolean isPositiveDefinite(double[][] a) {
    return a[0][0] > 0
        && a[0][0] * a[1][1] > a[0][1] * a[1][0]
        && (a.length == 2 || Vectors.dot(a[0], Vectors.cross(a[1], a[2])) > 0);
  }

  private static InvalidInputException refusal(
      Problem problem, Coefficients k, Site site, String reason) {
    StringBuilder values = new StringBuilder("A = (");
    for (int i = 0; i < k.a().length; i++) {
      values.append(i == 0 ? "" : ", ").append(Messages.point(k.a()[i]));
    }
    values.append(')');
    if (hasLowerOrderTerms(k)) {
      values
          .append(", b = ")
          .append(Messages.point(k.b()))
          .append(", c = ")
          .append(Messages.number(k.c()));
    }
    if (k.control().length > 0) {
      values.append(", for the control ").append(Messages.point(k.control()));
    }
    return new InvalidInputException(
        problem.name()
            + ": at the point "
            + Messages.point(site.point())
            + " of cell "
            + site.cell()
            + ", "
            + reason
            + ". There "
            + values);
  }
}
