package org.c1vem.experiments.internal.examples;

import java.util.function.DoubleFunction;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;

/** The three examples of the paper's section 7. */
public final class PaperExamples {
  private PaperExamples() {}

  public static Problem roughSolution(int dimension) {
    return Problem.builder(dimension)
        .name("example1")
        .diffusion(site -> jumpingDiffusion(site, dimension))
        .exact(x -> product(x, PaperExamples::kinkedFactor))
        .build();
  }

  public static Problem smoothSolution(int dimension) {
    return Problem.builder(dimension)
        .name("example2")
        .diffusion(site -> jumpingDiffusion(site, dimension))
        .exact(x -> product(x, PaperExamples::sineFactor))
        .build();
  }

  public static Problem pointSingularity() {
    return Problem.builder(2)
        .name("example3")
        .domain(Domain.box(new double[] {0, 0}, new double[] {1, 1}))
        .diffusion(PaperExamples::radialDiffusion)
        .source(site -> 3.52 * Math.pow(site.x() * site.x() + site.y() * site.y(), -0.2))
        .exact(PaperExamples::radialPower)
        .build();
  }

  /** A function of one coordinate, with its first two derivatives. */
  private record Factor(double value, double slope, double curvature) {}

  private static double sgn(double t) {
    return t >= 0 ? 1 : -1;
  }

  private static double[][] jumpingDiffusion(Site site, int dimension) {
    double xy = sgn(site.x()) * sgn(site.y());
    if (dimension == 2) {
      return new double[][] {{2, xy}, {xy, 2}};
    }
    double xz = sgn(site.x()) * sgn(site.z());
    double yz = sgn(site.y()) * sgn(site.z());
    return new double[][] {{3, xy, xz}, {xy, 3, yz}, {xz, yz, 3}};
  }

  /** t exp(1 − |t|) − t. */
  private static Factor kinkedFactor(double t) {
    double size = Math.abs(t);
    double exp = Math.exp(1 - size);
    return new Factor(t * exp - t, (1 - size) * exp - 1, sgn(t) * (size - 2) * exp);
  }

  private static Factor sineFactor(double t) {
    double sin = Math.sin(Math.PI * t);
    return new Factor(sin, Math.PI * Math.cos(Math.PI * t), -Math.PI * Math.PI * sin);
  }

  private static Jet product(double[] x, DoubleFunction<Factor> profile) {
    Factor p = profile.apply(x[0]);
    Factor q = profile.apply(x[1]);
    double u = p.value * q.value;
    double ux = p.slope * q.value;
    double uy = p.value * q.slope;
    double uxx = p.curvature * q.value;
    double uxy = p.slope * q.slope;
    double uyy = p.value * q.curvature;
    if (x.length == 2) {
      return Jet.of(u, new double[] {ux, uy}, new double[][] {{uxx, uxy}, {uxy, uyy}});
    }
    Factor r = profile.apply(x[2]);
    return Jet.of(
        u * r.value,
        new double[] {ux * r.value, uy * r.value, u * r.slope},
        new double[][] {
          {uxx * r.value, uxy * r.value, ux * r.slope},
          {uxy * r.value, uyy * r.value, uy * r.slope},
          {ux * r.slope, uy * r.slope, u * r.curvature}
        });
  }

  private static double[][] radialDiffusion(Site site) {
    double x = site.x();
    double y = site.y();
    double r2 = x * x + y * y;
    return new double[][] {{1 + x * x / r2, x * y / r2}, {x * y / r2, 1 + y * y / r2}};
  }

  /** |x|^1.6. At the origin the gradient is 0 and the Hessian does not exist. */
  private static Jet radialPower(double[] point) {
    double x = point[0];
    double y = point[1];
    double r2 = x * x + y * y;
    double u = Math.pow(r2, 0.8);
    double first = 1.6 * u / r2;
    double second = -0.4 * first / r2;
    return Jet.of(
        u,
        r2 == 0 ? new double[2] : new double[] {first * x, first * y},
        new double[][] {
          {first + second * x * x, second * x * y}, {second * x * y, first + second * y * y}
        });
  }
}
