package org.c1vem.core.internal.errorbar;

import java.util.BitSet;

/** An estimate of |u − Π*u_h| at every point. */
public interface ErrorBar {
  /** Returns the bar at a point of a cell. */
  double at(int cell, double[] point);

  /** Returns the largest bar in a cell. */
  double inCell(int cell);

  /** Returns the largest bar in the domain. */
  double largest();

  /**
   * Returns the part of a cell's bar that comes from an unknown geometry. No refinement lowers it.
   */
  double geometricError(int cell);

  /** Returns each cell's share in the bars of some target cells. Collective. */
  double[] sharesIn(BitSet targets);
}
