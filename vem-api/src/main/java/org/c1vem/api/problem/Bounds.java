package org.c1vem.api.problem;

import org.c1vem.support.internal.math.Vectors;

/**
 * What interval arithmetic, or its author, knows of a function of the position. With it the
 * quadrature finds features that samples would miss, and the error bar covers those that stay
 * unresolved.
 */
public interface Bounds {
  /** Returns whether the function is constant in each cell. */
  boolean isConstant();

  /**
   * Returns 0 if the function is so smooth on the convex hull of some points of a cell that samples
   * show it. Otherwise returns a bound on the variation of its rough part, which is infinite near a
   * singularity.
   */
  double roughness(int cell, double[][] hull);

  /**
   * Returns the same for A or b with each entry multiplied by a weight; those of A are by rows. The
   * default is a bound, but a poor one where the axes have very different units.
   */
  default double roughness(int cell, double[][] hull, double[] weights) {
    return Vectors.maxNorm(weights) * roughness(cell, hull);
  }
}
