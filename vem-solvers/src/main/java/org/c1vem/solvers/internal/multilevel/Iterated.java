package org.c1vem.solvers.internal.multilevel;

import java.util.Optional;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.iteration.AbstractFactorization;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a cycle to the guarantees of the direct solver, and hands over to that if it is slow.
 */
final class Iterated extends AbstractFactorization {

  /** The fall in the error's energy norm that a solve must reach too. */
  static final double FALL = 1e-11;

  /** The number of steps after which their rate says something. */
  private static final int SETTLED = 15;

  private final Cycle cycle;
  private final MultilevelAnalysis analysis;

  private LinearSolver.@Nullable Factorization direct;

  Iterated(ScaledMatrix matrix, Cycle cycle, MultilevelAnalysis analysis) {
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
    ConjugateDirections method = new ConjugateDirections(cycle, x, residual, matrix.parallel);
    double goal = Math.max(tolerance, FALL);
    double total = 0;
    double before = Double.POSITIVE_INFINITY;
    double lowestError = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= analysis.mostSteps(); step++) {
      double gain = method.step();
      if (Double.isNaN(gain)) {
        return Vectors.maxNorm(residual) == 0 ? Optional.of(x) : Optional.empty();
      }
      total = Math.hypot(total, gain);
      // One step may gain little by chance, so the last two stand for what is left.
      double fall = Math.max(gain, before / 2) / total;
      before = gain;
      if (step >= SETTLED
          && fall > goal
          && Math.log(fall) * 2 * analysis.mostSteps() > Math.log(goal) * step) {
        return Optional.empty();
      }
      if (fall <= goal && (tolerance > FALL || backwardError(x, b, residual) <= TARGET / 2)) {
        analysis.record(step, fall);
        if (tolerance > FALL) {
          return Optional.of(x);
        }
        System.arraycopy(b, 0, residual, 0, b.length);
        cycle.sweeps().subtractProduct(x, residual);
        double error = backwardError(x, b, residual);
        if (error <= TARGET || !(error < 0.5 * lowestError)) {
          return error <= ACCEPTED ? Optional.of(x) : Optional.empty();
        }
        lowestError = error;
        method = new ConjugateDirections(cycle, x, residual, matrix.parallel);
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
