package org.c1vem.api.internal.bounds;

/** A function of the position that can bound what samples of it might miss. */
public interface Bounded {
  /** Returns whether the function is constant in each cell. */
  boolean isConstant();

  /**
   * Returns 0 if the function is so smooth on the convex hull of some points of a cell that samples
   * show it. Otherwise returns a bound on the variation of its rough part, which is infinite near a
   * singularity.
   */
  double roughness(int cell, double[][] hull);
}
