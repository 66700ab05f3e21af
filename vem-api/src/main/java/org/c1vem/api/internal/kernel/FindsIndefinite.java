package org.c1vem.api.internal.kernel;

import org.ejml.data.DMatrixSparseCSC;

/** A solver's analysis that learns, at little or no cost, whether a matrix is coercive. */
public interface FindsIndefinite {
  /** Returns true if the matrix last factored is known to have an indefinite symmetric part. */
  boolean foundIndefinite(DMatrixSparseCSC matrix);
}
