package org.c1vem.api.internal.control;

/** Bounds an objective on the sub-boxes of a {@link Chart}'s cube. */
public interface CubeBounds {
  /** An upper bound, and the ranges of the slopes, which are infinite where the objective jumps. */
  record Enclosure(double highest, double[] leastSlopes, double[] greatestSlopes) {}

  Enclosure on(double[] low, double[] high);
}
