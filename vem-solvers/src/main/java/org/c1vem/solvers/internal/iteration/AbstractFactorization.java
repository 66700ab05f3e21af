package org.c1vem.solvers.internal.iteration;

import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Vectors;

/**
 * Checks each right-hand side and solution, and holds the backward errors that a solve must reach.
 */
public abstract class AbstractFactorization implements LinearSolver.Factorization {
  /**
   * The backward error ‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖), scaled and in the maximum norm, that ends a
   * solve. It is 18 unit round-offs, since the residual is itself a rounded sum.
   */
  public static final double TARGET = 2e-15;

  /**
   * What is accepted if the iteration stagnates: the bound nu on the rounding of a row of n = 90
   * terms.
   */
  public static final double ACCEPTED = 1e-14;

  protected final ScaledMatrix matrix;
  private boolean closed;

  protected AbstractFactorization(ScaledMatrix matrix) {
    this.matrix = matrix;
  }

  /** As {@link #approximate}, for a b whose scaled norm is near 1, so that no square overflows. */
  protected abstract double[] solveNormalized(double[] b, double tolerance);

  /** Frees the factors. */
  protected abstract void release();

  @Override
  public final double[] solve(double[] rightHandSide) {
    return approximate(rightHandSide, 0);
  }

  @Override
  public final synchronized double[] approximate(double[] b, double tolerance) {
    if (closed) {
      throw new IllegalStateException("the factorisation is closed");
    }
    if (b.length != matrix.scale.length) {
      throw new InvalidInputException(
          "the right-hand side has %s entries for %s unknowns"
              .formatted(b.length, matrix.scale.length));
    }
    double size = matrix.scaledNorm(b, 1);
    if (!Double.isFinite(size)) {
      throw new ComputationException("the right-hand side of the linear system is not finite");
    }
    if (size == 0) {
      return new double[b.length];
    }
    double unit = Math.scalb(1.0, Math.getExponent(size));
    double[] x = Vectors.times(unit, solveNormalized(Vectors.times(1 / unit, b), tolerance));
    if (!Vectors.isFinite(x)) {
      throw new ComputationException("the solution of the linear system is not finite");
    }
    return x;
  }

  @Override
  public final synchronized void close() {
    if (!closed) {
      closed = true;
      release();
    }
  }
}
