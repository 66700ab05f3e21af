package org.c1vem.solvers.internal.multilevel;

import java.util.Optional;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.iteration.AbstractFactorization;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Iterates to the guarantees of the direct solver, and falls back to that if convergence is slow.
 */
final class IterativeSolve extends AbstractFactorization {

  /** The reduction of the error's energy norm: the least that the direct solver guarantees. */
  static final double REDUCTION = 1e-11;

  /** The rate is judged from this step on; a free choice, below the 24 to 54 of a whole solve. */
  private static final int RATE_FROM = 15;

  private final MultigridCycle cycle;
  private final MultilevelAnalysis analysis;

  private LinearSolver.@Nullable Factorization direct;

  IterativeSolve(ScaledMatrix matrix, MultigridCycle cycle, MultilevelAnalysis analysis) {
    super(matrix);
    this.cycle = cycle;
    this.analysis = analysis;
  }

  @Override
  protected double[] solveNormalized(double[] b, double tolerance) {
    if (direct == null) {
      Optional<double[]> x = iterate(b, tolerance).filter(Vectors::isFinite);
      if (x.isPresent()) {
        return x.get();
      }
      direct = analysis.fallBack(matrix.unscaled);
    }
    return direct.approximate(b, tolerance);
  }

  private Optional<double[]> iterate(double[] b, double tolerance) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    FlexibleCg method = new FlexibleCg(cycle, x, residual, matrix.parallel);
    double goal = Math.max(tolerance, REDUCTION);
    double total = 0;
    double before = Double.POSITIVE_INFINITY;
    double lowestError = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= analysis.maxSteps(); step++) {
      double stepNorm = method.step();
      if (Double.isNaN(stepNorm)) {
        return Vectors.maxNorm(residual) == 0 ? Optional.of(x) : Optional.empty();
      }
      total = Math.hypot(total, stepNorm);
      // The steps' energies add up to the error's (Hestenes–Stiefel). One may be small by chance,
      // so the last two estimate what is left.
      double reduction = Math.max(stepNorm, before / 2) / total;
      before = stepNorm;
      if (step >= RATE_FROM
          && reduction > goal
          && Math.log(reduction) * 2 * analysis.maxSteps() > Math.log(goal) * step) {
        return Optional.empty();
      }
      if (reduction <= goal
          && (tolerance > REDUCTION || backwardError(x, b, residual) <= TARGET / 2)) {
        analysis.record(step, reduction);
        if (tolerance > REDUCTION) {
          return Optional.of(x);
        }
        System.arraycopy(b, 0, residual, 0, b.length);
        cycle.smoother().subtractProduct(x, residual);
        double error = backwardError(x, b, residual);
        if (error <= TARGET || !(error < 0.5 * lowestError)) {
          return error <= ACCEPTED ? Optional.of(x) : Optional.empty();
        }
        lowestError = error;
        method = new FlexibleCg(cycle, x, residual, matrix.parallel);
      }
    }
    return Optional.empty();
  }

  private double backwardError(double[] x, double[] b, double[] residual) {
    return matrix.scaledNorm(residual, 1)
        / (matrix.norm * matrix.scaledNorm(x, -1) + matrix.scaledNorm(b, 1));
  }

  @Override
  protected void release() {
    cycle.close();
    if (direct != null) {
      direct.close();
    }
  }
}
