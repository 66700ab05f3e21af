package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.Warning;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Finds where Monge–Ampère's regularisation acts, and whether the result is convex. */
final class ConvexityReview implements Review {
  /** The share of regularised points then has a standard error of at most 1/(2√1024) = 1.6%. */
  private static final int LEAST_POINTS = 1024;

  /** A negative eigenvalue counts from this share of the Hessian's mean norm. A free choice. */
  private static final double CONCAVE = 0.05;

  private final MongeAmpere equation;
  private boolean degenerate;

  ConvexityReview(MongeAmpere equation) {
    this.equation = equation;
  }

  @Override
  public boolean inspect(Iterate u) {
    if (!u.hasConverged()) {
      return false;
    }
    IntFunction<IterateSample> samples = IterateSample.spread(u);
    int count = Math.max(u.cellCount(), LEAST_POINTS);
    double[][] curvatures = new double[count][];
    boolean[] onFloor = new boolean[count];
    Parallel.forEach(
        count,
        u.threads(),
        i -> {
          IterateSample at = samples.apply(i);
          curvatures[i] = Spectrum.of(at.u().hessian()).values();
          onFloor[i] = residualError(at.site(), at.u()) > 0;
        });
    long floored = IntStream.range(0, count).filter(i -> onFloor[i]).count();
    // A fifth is a free choice; docs/control.md says what it does to the error bar.
    degenerate = floored > count / 5;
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

  private static void warnIfConcave(Iterate u, IterateSample at, double curvature, double typical) {
    // For an affine u, whose Hessian is all error: ten times Newton's relative tolerance.
    double noise =
        1e-7
            * (Math.abs(at.u().value()) / Math.pow(u.cell(at.site().cell()).diameter(), 2)
                + Vectors.norm(at.u().gradient()));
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

  /** A regularised control has γ near 1, so the scaled residual has the same error. */
  @Override
  public double residualError(Site site, Jet u) {
    return equation.regularizationError(site, u);
  }

  @Override
  public boolean isDegenerate() {
    return degenerate;
  }
}
