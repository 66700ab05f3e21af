package org.c1vem.solvers.internal.iteration;

/** A product LU that is close to a scaled matrix, or to its symmetric part. */
public interface Factors extends AutoCloseable {
  /** Sets y to L⁻¹x, for different arrays x and y. */
  void forward(double[] x, double[] y);

  /** Sets x to U⁻¹y, for different arrays x and y. */
  void backward(double[] y, double[] x);

  /** Returns how far the factors can be trusted to show that the matrix is singular. */
  default Fidelity fidelity() {
    return Fidelity.FULL;
  }

  @Override
  default void close() {}

  /** What, beyond rounding in double precision, went into the elimination. */
  enum Fidelity {
    FULL,
    SINGLE_PRECISION,
    PERTURBED_PIVOTS
  }
}
