package org.c1vem.experiments.internal.examples;

import static java.lang.Math.PI;

import java.util.List;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;

/**
 * The problem hjb1, with its maximiser in closed form. A = ½σσᵀ, where σ is [[1, sin θ], [0, cos
 * θ]] turned by φ, has the eigenvalues (1 ± s)/2 with s = sin θ, and its major axis at the angle φ
 * + π/4 − θ/2. So the best φ aligns that axis with the Hessian's, and only s is left to choose.
 */
public final class RotatedDiffusion implements Policy {
  private static final double DISCOUNT = PI * PI;
  private static final double COST = Math.sqrt(3) / (PI * PI);
  private static final double LARGEST_SINE = Math.sqrt(3) / 2;

  private RotatedDiffusion() {}

  public static Problem problem() {
    return Problem.builder(2)
        .name("hjb1")
        .domain(Domain.box(new double[] {0, 0}, new double[] {1, 1}))
        .policy(new RotatedDiffusion())
        .lambda(8 * PI * PI / 7)
        .exact(RotatedDiffusion::exact)
        .build();
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    double source = source(site);
    double[][] h = u.hessian();
    // γ times the residual is proportional to (r + ps − COST s²) / (s² + k). Its derivative
    // vanishes where ps² + 2(COST k + r)s − pk = 0, which has one positive root, a maximum.
    double k = 1 + 2 * (DISCOUNT / lambda) * (DISCOUNT / lambda);
    double p = halfGap(h);
    double middle = COST * k + isotropicPart(u) - source;
    double root = Math.sqrt(middle * middle + p * p * k);
    double s = middle > 0 ? p * k / (middle + root) : p == 0 ? 1 : (root - middle) / p;
    double axis = Math.atan2(2 * h[0][1], h[0][0] - h[1][1]) / 2;
    return coefficients(Math.min(s, LARGEST_SINE), axis, source);
  }

  @Override
  public List<Coefficients> samples(Site site) {
    double source = source(site);
    return List.of(coefficients(0, 0, source), coefficients(LARGEST_SINE, 0, source));
  }

  private static Coefficients coefficients(double s, double axis, double source) {
    double along = s * Math.cos(2 * axis) / 2;
    double across = s * Math.sin(2 * axis) / 2;
    double theta = Math.asin(s);
    double phi = axis - PI / 4 + theta / 2;
    double[][] a = {{0.5 + along, across}, {across, 0.5 - along}};
    return Coefficients.of(a, COST * s * s + source)
        .withLowerOrder(new double[2], DISCOUNT)
        .withControl(theta, phi < 0 ? phi + PI : phi);
  }

  /**
   * The part of f that no control changes, chosen so that the supremum vanishes at the solution.
   */
  private static double source(Site site) {
    Jet u = exact(site.point());
    double p = halfGap(u.hessian());
    double s = Math.min(LARGEST_SINE, p / (2 * COST));
    return isotropicPart(u) + p * s - COST * s * s;
  }

  private static double isotropicPart(Jet u) {
    return (u.hessian()[0][0] + u.hessian()[1][1]) / 2 - DISCOUNT * u.value();
  }

  /** Half the distance between the eigenvalues. */
  private static double halfGap(double[][] h) {
    double deviation = (h[0][0] - h[1][1]) / 2;
    return Math.sqrt(deviation * deviation + h[0][1] * h[0][1]);
  }

  private static Jet exact(double[] point) {
    double x = point[0];
    double y = point[1];
    double exp = Math.exp(x * y);
    double sinX = Math.sin(PI * x);
    double sinY = Math.sin(PI * y);
    double slopeX = PI * Math.cos(PI * x);
    double slopeY = PI * Math.cos(PI * y);
    double alongX = y * sinX + slopeX;
    double alongY = x * sinY + slopeY;
    double uxx = exp * sinY * ((y * y - PI * PI) * sinX + 2 * y * slopeX);
    double uyy = exp * sinX * ((x * x - PI * PI) * sinY + 2 * x * slopeY);
    double uxy = exp * (alongX * alongY + sinX * sinY);
    return Jet.of(
        exp * sinX * sinY,
        new double[] {exp * alongX * sinY, exp * sinX * alongY},
        new double[][] {{uxx, uxy}, {uxy, uyy}});
  }
}
