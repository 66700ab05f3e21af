package org.c1vem.api.problem;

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
}
