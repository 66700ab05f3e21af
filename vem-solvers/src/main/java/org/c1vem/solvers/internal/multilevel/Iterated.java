package org.c1vem.solvers.internal.multilevel;

import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a cycle to the guarantees of the direct solver, and hands over to that if it is slow.
 */
final class Iterated implements LinearSolver.Factorization {
  /** The backward error, ‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖) in the maximum norm, that ends a solve. */
  private static final double TARGET = 2e-15;

  private static final double ACCEPTED = 1e-14;

  /** The fall in the error's energy norm that a solve must reach too. */
  static final double FALL = 1e-11;

  /** The number of steps after which their rate says something. */
  private static final int SETTLED = 15;

  private final ScaledMatrix matrix;
  private final Cycle cycle;
  private final MultilevelAnalysis analysis;
  private final Runnable release;
  private LinearSolver.@Nullable Factorization direct;
  private boolean closed;

  Iterated(ScaledMatrix matrix, Cycle cycle, MultilevelAnalysis analysis, Runnable release) {
    this.matrix = matrix;
    this.cycle = cycle;
    this.analysis = analysis;
    this.release = release;
  }

  @Override
  public double[] solve(double[] rightHandSide) {
    return approximate(rightHandSide, 0);
  }

  @Override
  public synchronized double[] approximate(double[] rightHandSide, double tolerance) {
    if (closed) {
      throw new IllegalStateException("the factorisation is closed");
    }
    matrix.requireFits(rightHandSide);
    double size = largest(rightHandSide, 1);
    if (!Double.isFinite(size)) {
      throw new ComputationException("the right-hand side of the linear system is not finite");
    }
    if (size == 0) {
      return new double[rightHandSide.length];
    }
    if (direct == null) {
      // A right-hand side near 1 keeps the energies from overflowing or vanishing.
      double unit = Math.scalb(1.0, Math.getExponent(size));
      try (Workers workers = analysis.workers()) {
        Optional<double[]> x =
            iterate(Vectors.times(1 / unit, rightHandSide), tolerance, workers)
                .map(y -> Vectors.times(unit, y));
        if (x.filter(Vectors::isFinite).isPresent()) {
          return x.get();
        }
      }
      direct = analysis.fallBack(matrix.unscaled);
    }
    return direct.approximate(rightHandSide, tolerance);
  }

  private Optional<double[]> iterate(double[] b, double tolerance, Workers workers) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    ConjugateDirections method = new ConjugateDirections(cycle, x, residual, workers);
    double goal = Math.max(tolerance, FALL);
    double total = 0;
    double before = Double.POSITIVE_INFINITY;
    double lowestError = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= analysis.mostSteps(); step++) {
      double gain = method.step();
      if (Double.isNaN(gain)) {
        return ScaledMatrix.largest(residual) == 0 ? Optional.of(x) : Optional.empty();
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
        cycle.sweeps().subtractProduct(x, residual, workers);
        double error = backwardError(x, b, residual);
        if (error <= TARGET || !(error < 0.5 * lowestError)) {
          return error <= ACCEPTED ? Optional.of(x) : Optional.empty();
        }
        lowestError = error;
        method = new ConjugateDirections(cycle, x, residual, workers);
      }
    }
    return Optional.empty();
  }

  private double backwardError(double[] x, double[] b, double[] residual) {
    return largest(residual, 1) / (matrix.norm * largest(x, -1) + largest(b, 1));
  }

  /** Returns the largest entry of Sv, or of S⁻¹v for the power −1. */
  private double largest(double[] vector, int power) {
    double largest = 0;
    for (int i = 0; i < vector.length; i++) {
      largest =
          Math.max(
              largest,
              Math.abs(power > 0 ? vector[i] * matrix.scale[i] : vector[i] / matrix.scale[i]));
    }
    return largest;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      release.run();
    }
    closed = true;
    if (direct != null) {
      direct.close();
    }
  }
}
