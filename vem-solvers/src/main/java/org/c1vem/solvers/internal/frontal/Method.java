package org.c1vem.solvers.internal.frontal;

import org.c1vem.solvers.internal.dense.Precision;

/**
 * A kind of multifrontal factorisation.
 *
 * @param cholesky whether it is Cholesky's of the symmetric part, rather than LU of the matrix
 */
public record Method(boolean cholesky, Precision precision) {
  public String name() {
    return cholesky ? "Cholesky" : "LU";
  }

  /** Returns the number of triangular factors that it computes. */
  public int triangles() {
    return cholesky ? 1 : 2;
  }

  /** Returns about how much memory the factors and the fronts take at once. */
  public double bytes(AssemblyTree tree, int threads) {
    return triangles()
        * (tree.entries() * precision.storedBytes
            + tree.workspace(threads) * precision.workingBytes);
  }
}
