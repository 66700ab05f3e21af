package org.c1vem.api.internal.kernel;

import org.c1vem.api.problem.Jet;

/**
 * A function that can be evaluated on a side of a mesh as if that met the true boundary exactly.
 */
public interface Traceable {
  /**
   * Returns the jet at a point of a side. Only its value and tangential derivatives are meant. An
   * expression counts as 0 on the side if its zero set is near and parallel.
   *
   * @param normal the outward unit normal
   * @param gap how far the side may be from the true boundary
   * @param tilt the sine of the largest angle between them
   */
  Jet onSide(double[] point, double[] normal, double gap, double tilt);
}
