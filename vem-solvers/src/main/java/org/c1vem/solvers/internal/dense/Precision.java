package org.c1vem.solvers.internal.dense;

/** Where panels are computed and stored, and in how many bytes per entry. */
public enum Precision {
  /** Java kernels, and everything on the heap. */
  JAVA(8, 8),
  DOUBLE(8, 8),
  /**
   * Computed in double precision and stored in single. Rounding the factors disturbs the
   * preconditioned matrix only in proportion to the square root of the condition number.
   */
  MIXED(8, 4),
  SINGLE(4, 4);

  public final int workingBytes;
  public final int storedBytes;

  Precision(int workingBytes, int storedBytes) {
    this.workingBytes = workingBytes;
    this.storedBytes = storedBytes;
  }
}
