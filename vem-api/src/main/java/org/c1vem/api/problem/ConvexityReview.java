package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.Warning;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * Finds where Monge–Ampère's regularisation acts, lowers it if that is left to the program, and
 * checks that the result is convex.
 */
final class ConvexityReview implements Review {
  /** The share of regularised points then has a standard error of at most 1/(2√1024) = 1.6%. */
  private static final int LEAST_POINTS = 1024;

  /** A negative eigenvalue counts from this share of the Hessian's mean norm. A free choice. */
  private static final double CONCAVE = 0.05;

  /** A step of the floor. Newton's method follows one in about five iterations. */
  private static final double LOWERING = 30;

  /** The least floor that a user may give: √ε, below which the controls are singular. */
  private static final double LOWEST = 1e-8;

  /** Where det ∇²u is lost in the noise of the mesh, u is taken to be so many times too flat. */
  private static final double FLATTEST = 100;

  /** The iterate at one point. The roots are the d-th ones, of f and of det ∇²u or 0. */
  private record Check(
      double[] curvatures, double residual, double gap, double rootOfF, double root) {}

  private volatile MongeAmpere equation;
  private boolean degenerate;

  /** How many times u must be steepened to have det ∇²u = f in the mean, less 1. */
  private double shortfall;

  private int lowerings;
  private int stalls;

  ConvexityReview(MongeAmpere equation) {
    this.equation = equation;
  }

  @Override
  public Policy improve(Policy original) {
    return equation;
  }

  @Override
  public boolean inspect(Review.Iterate u) {
    if (!u.hasConverged()) {
      // The first call may come just after a lowering; by the second, that floor has failed.
      boolean failed = lowerings > 0 && ++stalls == 2;
      equation = failed ? equation.withFloor(LOWERING * equation.floor()) : equation;
      return failed;
    }
    IntFunction<IterateSample> samples = IterateSample.spread(u);
    int count = Math.max(u.cellCount(), LEAST_POINTS);
    Check[] checks = new Check[count];
    Parallel.forEach(count, u.threads(), i -> checks[i] = check(samples.apply(i)));
    List<Check> floored = Arrays.stream(checks).filter(one -> one.gap > 0).toList();
    // A fifth is a free choice; docs/control.md says what it does to the error bar.
    degenerate = floored.size() > count / 5;
    double wanted = floored.stream().mapToDouble(Check::rootOfF).sum();
    double reached = floored.stream().mapToDouble(Check::root).sum();
    shortfall = degenerate && wanted > reached ? Math.min(FLATTEST, wanted / reached) - 1 : 0;
    if (!equation.floorIsGiven()
        && u.mayLowerRegularization()
        && stalls < 2
        && equation.floor() > LOWERING * LOWEST
        && outweighsMesh(checks, u)) {
      equation = equation.withFloor(equation.floor() / LOWERING);
      lowerings++;
      stalls = 0;
      return true;
    }
    if (equation.floorIsGiven() || !floored.isEmpty()) {
      warnOfFloor(u, floored.size(), count);
    }
    double[][] curvatures = Arrays.stream(checks).map(Check::curvatures).toArray(double[][]::new);
    int least =
        IntStream.range(0, count)
            .boxed()
            .min(Comparator.comparingDouble(i -> curvatures[i][0]))
            .orElseThrow();
    warnIfConcave(
        u,
        samples.apply(least),
        curvatures[least][0],
        Arrays.stream(curvatures).mapToDouble(Vectors::norm).average().orElse(0));
    return false;
  }

  private Check check(IterateSample at) {
    double[] curvatures = Spectrum.of(at.u().hessian()).values();
    double power = 1.0 / curvatures.length;
    return new Check(
        curvatures,
        Math.abs(equation.optimal(at.site(), at.u(), 0).residual(at.u())),
        equation.regularizationError(at.site(), at.u()),
        Math.pow(equation.f().applyAsDouble(at.site()), power),
        curvatures[0] > 0 ? Math.pow(Vectors.determinant(at.u().hessian()), power) : 0);
  }

  /**
   * The floor's residual has one sign. That of the mesh changes sign in each cell, so it moves the
   * values less by a factor of about h.
   */
  private boolean outweighsMesh(Check[] checks, Review.Iterate u) {
    double h = Math.pow(u.cellCount(), -1.0 / equation.dimension());
    return Arrays.stream(checks).mapToDouble(one -> one.gap - h * one.residual).sum() > 0;
  }

  private void warnOfFloor(Review.Iterate u, int floored, int count) {
    u.warn(
        Warning.of(
            Warning.Kind.REGULARIZATION,
            "the Monge–Ampère equation is regularised: its controls have no eigenvalue below "
                + Messages.number(equation.floor())
                + ". That "
                + (floored == 0 ? "has no effect at any of " : "acts at " + floored + " of ")
                + count
                + " points checked"
                + (floored == 0 ? "" : ", and the error bar allows for it")));
  }

  private static void warnIfConcave(
      Review.Iterate u, IterateSample at, double curvature, double typical) {
    // For an affine u, whose Hessian is all error: ten times Newton's relative tolerance.
    double h = u.cell(at.site().cell()).diameter();
    double noise =
        1e-7 * (Math.abs(at.u().value()) / (h * h) + Vectors.norm(at.u().gradient()) / h);
    if (curvature < -CONCAVE * typical - noise) {
      u.warn(
          Warning.of(
              Warning.Kind.NON_CONVEX_SOLUTION,
              "the result is not convex: its curvature is "
                  + Messages.number(curvature, 2)
                  + " at "
                  + Messages.point(at.site().point())
                  + ", beside a typical "
                  + Messages.number(typical, 2)
                  + ". The mesh does not resolve the solution there, or there is no convex one"));
    }
  }

  /**
   * A control on the floor has γ near 1, so the scaled residual differs by the same. But the bar
   * responds with that control, which is stiffer than the true one. Where the floor governs the
   * whole solution, the error is near shortfall · u, whose source is shortfall times the control's
   * right side.
   */
  @Override
  public double residualError(Site site, Jet u) {
    double gap = equation.regularizationError(site, u);
    return gap > 0 ? Math.max(gap, shortfall * equation.optimal(site, u, 0).f()) : 0;
  }

  @Override
  public boolean isDegenerate() {
    return degenerate;
  }
}
