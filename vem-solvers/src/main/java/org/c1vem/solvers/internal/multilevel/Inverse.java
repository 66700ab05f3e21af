package org.c1vem.solvers.internal.multilevel;

import org.c1vem.solvers.internal.sparse.Workers;

/** An approximate inverse of a matrix. */
interface Inverse extends AutoCloseable {
  /** Returns a new vector near A⁻¹b. */
  double[] apply(double[] b, Workers workers);

  @Override
  default void close() {}
}
