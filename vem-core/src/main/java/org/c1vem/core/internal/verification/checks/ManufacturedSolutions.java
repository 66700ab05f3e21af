package org.c1vem.core.internal.verification.checks;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** The method of manufactured solutions, fitted to the size and place of the mesh. */
public final class ManufacturedSolutions {
  /**
   * How far below m − 1 a rate may fall. The paper's element loses 0.05 on grids; a lost order, 1.
   */
  private static final double RATE_SLACK = 0.3;

  private ManufacturedSolutions() {}

  /** Returns a problem with a variable A, whose solution is a polynomial of degree m. */
  public static Problem polynomialProblem(Mesh mesh, int order) {
    RidgeFunction first = ridge(mesh, 0, order);
    RidgeFunction second = ridge(mesh, 1, order);
    return problem(first, x -> first.at(x).plus(1, second.at(x)));
  }

  /** Returns a problem with a variable A, whose solution is a sum of two waves. */
  public static Problem smoothProblem(Mesh mesh, int order) {
    RidgeFunction first = ridge(mesh, 0, order);
    RidgeFunction second = ridge(mesh, 1, order);
    return problem(first, x -> wave(first, x).plus(1, wave(second, x)));
  }

  /** A problem whose solution is a polynomial of degree m is solved to round-off. */
  public static CheckResult patchTest(Problem problem, Mesh mesh, int order, double h2Error) {
    RidgeFunction first = ridge(mesh, 0, order);
    SmoothFunction u = problem.exact().orElseThrow();
    double squared = 0;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int v = 0; v < mesh.vertexCount(); v++) {
      for (double[] row : u.at(mesh.vertex(v)).hessian()) {
        squared += Vectors.dot(row, row) * mesh.measure() / mesh.vertexCount();
      }
    }
    for (int c = 0; c < mesh.cellCount(); c++) {
      narrowest = Math.min(narrowest, Tolerance.width(mesh.cell(c)));
    }
    // Values known to δ give second differences over a width w to δ / w².
    // The factors are measured: the paper's element uses under 10⁻³ of the limit on small meshes.
    double steepness = Vectors.norm(first.slope());
    double noise = 1e-13 + 100 * Math.ulp(Vectors.norm(first.origin())) * steepness;
    double allowed = noise * Math.pow(order / (steepness * narrowest), 2);
    return CheckResult.atMost(
        "a polynomial of degree " + order + " has the relative H² error",
        h2Error / Math.sqrt(squared),
        Math.min(Tolerance.CEILING, allowed));
  }

  /** The H² error of a smooth solution falls as h^(m−1), for h^d the mean measure of a cell. */
  public static CheckResult rate(
      Mesh coarse, Mesh fine, int order, ToDoubleFunction<Mesh> h2Error) {
    double before = h2Error.applyAsDouble(coarse);
    double after = h2Error.applyAsDouble(fine);
    double refinement = Math.log((double) fine.cellCount() / coarse.cellCount()) / fine.dimension();
    return CheckResult.atLeast(
        "the H² error goes from %s to %s; the theory's rate is %s, and this one"
            .formatted(Messages.number(before, 3), Messages.number(after, 3), order - 1),
        Math.log(before / after) / refinement,
        order - 1 - RATE_SLACK);
  }

  /** The frequency grows with the order, which keeps the error above round-off. */
  private static Jet wave(RidgeFunction ridge, double[] x) {
    double frequency = 0.5 * ridge.degree();
    double phase = frequency * ridge.argument(x) + 1;
    double[] slope = Vectors.times(frequency, ridge.slope());
    return RidgeFunction.jet(slope, Math.sin(phase), Math.cos(phase), -Math.sin(phase));
  }

  private static RidgeFunction ridge(Mesh mesh, int index, int order) {
    double[][] vertices = Vectors.rows(mesh.vertexCount(), mesh::vertex);
    return RidgeFunction.across(vertices, RidgeFunction.direction(mesh.dimension(), index), order);
  }

  /** A = I + w wᵀ for a unit vector w that turns along a ridge: μ is 0.45 in 2D and 0.58 in 3D. */
  private static Problem problem(RidgeFunction along, SmoothFunction u) {
    int d = along.slope().length;
    return Problem.builder(d)
        .name("the verification problem")
        .exact(u)
        .diffusion(
            site -> {
              double angle = along.argument(site.point());
              double cos = Math.cos(angle);
              double[] w =
                  d == 2
                      ? new double[] {cos, Math.sin(angle)}
                      : new double[] {0.6 * cos, Math.sin(angle), 0.8 * cos};
              return Vectors.rows(d, i -> Vectors.plus(Vectors.axis(d, i), Vectors.times(w[i], w)));
            })
        .build();
  }
}
