package org.c1vem.solvers.internal.iteration;

/** An approximate inverse of a matrix. */
public interface Preconditioner extends AutoCloseable {
  /** Returns a new vector near A⁻¹b. */
  double[] apply(double[] b);

  @Override
  default void close() {}
}
