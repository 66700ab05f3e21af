package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Whole solves of problems with a known solution, fitted to the size and place of the mesh. */
public final class ManufacturedSolutions {
  /** How far below m − 1 a rate between two coarse meshes may fall. */
  private static final double RATE_SLACK = 0.3;

  private final int order;
  private final ToDoubleBiFunction<Problem, Mesh> h2Error;

  /** Takes the scheme's order, and a function that solves and returns the H² error. */
  public ManufacturedSolutions(int order, ToDoubleBiFunction<Problem, Mesh> h2Error) {
    this.order = order;
    this.h2Error = h2Error;
  }

  /** Returns a problem with a variable A, whose solution is a polynomial of degree m. */
  public static Problem polynomialProblem(Mesh mesh, int order) {
    RidgeFunction first = ridge(mesh, 0, order);
    RidgeFunction second = ridge(mesh, 1, order);
    return problem(first, x -> sum(first.at(x), 1, second.at(x)));
  }

  /** Returns a problem with a variable A, whose solution is a sum of two waves. */
  public static Problem smoothProblem(Mesh mesh, int order) {
    RidgeFunction first = ridge(mesh, 0, order);
    RidgeFunction second = ridge(mesh, 1, order);
    return problem(first, x -> sum(wave(first, x), 1, wave(second, x)));
  }

  /** A problem whose solution is a polynomial of degree m is solved to round-off. */
  public CheckResult patchTest(Problem problem, Mesh mesh) {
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
    double steepness = Vectors.norm(first.slope());
    double noise = 1e-13 + 100 * Math.ulp(Vectors.norm(first.origin())) * steepness;
    double allowed = noise * Math.pow(order / (steepness * narrowest), 2);
    return CheckResult.atMost(
        "a polynomial of degree " + order + " has the relative H² error",
        h2Error.applyAsDouble(problem, mesh) / Math.sqrt(squared),
        Math.min(Tolerance.CEILING, allowed));
  }

  /** The H² error of a smooth solution falls as h^(m−1), for h^d the mean measure of a cell. */
  public CheckResult rate(Problem problem, Mesh coarse, Mesh fine) {
    double before = h2Error.applyAsDouble(problem, coarse);
    double after = h2Error.applyAsDouble(problem, fine);
    double refinement = Math.log((double) fine.cellCount() / coarse.cellCount()) / fine.dimension();
    return CheckResult.atLeast(
        "the H² error goes from "
            + Messages.number(before, 3)
            + " to "
            + Messages.number(after, 3)
            + "; the theory's rate is "
            + (order - 1)
            + ", and this one",
        Math.log(before / after) / refinement,
        order - 1 - RATE_SLACK);
  }

  /** The frequency grows with the order, which keeps the error above round-off. */
  private static Jet wave(RidgeFunction ridge, double[] x) {
    double frequency = 0.5 * ridge.degree();
    double phase = frequency * ridge.argument(x) + 1;
    return RidgeFunction.jet(
        Vectors.times(frequency, ridge.slope()),
        Math.sin(phase),
        Math.cos(phase),
        -Math.sin(phase));
  }

  private static RidgeFunction ridge(Mesh mesh, int index, int order) {
    double[][] vertices = new double[mesh.vertexCount()][];
    Arrays.setAll(vertices, mesh::vertex);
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
              double[][] a = new double[d][];
              Arrays.setAll(a, i -> Vectors.plus(Vectors.axis(d, i), Vectors.times(w[i], w)));
              return a;
            })
        .build();
  }

  /** Returns u + factor · v. */
  static Jet sum(Jet u, double factor, Jet v) {
    double[][] hessian = new double[u.gradient().length][];
    Arrays.setAll(
        hessian, i -> Vectors.plus(u.hessian()[i], Vectors.times(factor, v.hessian()[i])));
    return Jet.of(
        u.value() + factor * v.value(),
        Vectors.plus(u.gradient(), Vectors.times(factor, v.gradient())),
        hessian);
  }
}
