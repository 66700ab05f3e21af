package org.c1vem.support.internal.optimization;

/** Bounds an objective on the sub-boxes of a {@link Chart}'s cube. */
@FunctionalInterface
public interface CubeBounds {
  /**
   * Returns the least and the greatest value of the objective, then those of each partial
   * derivative, which are infinite where the objective jumps.
   */
  double[][] on(double[] low, double[] high);
}
