package org.c1vem.core.internal.data;

import org.c1vem.support.internal.math.Vectors;

/** How far a matrix is from a multiple of the identity. */
public final class Anisotropy {
  private Anisotropy() {}

  /**
   * Returns (tr A / d)^d / det A: 1 for the identity, and about a quarter of a large ratio in 2D.
   */
  public static double of(double[][] a) {
    double mean = (a[0][0] + a[1][1] + (a.length == 3 ? a[2][2] : 0)) / a.length;
    return mean * mean * (a.length == 3 ? mean : 1) / Vectors.determinant(a);
  }
}
