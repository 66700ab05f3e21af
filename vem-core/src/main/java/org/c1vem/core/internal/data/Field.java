package org.c1vem.core.internal.data;

import org.c1vem.api.problem.Bounds;

/** A few numbers at each point, whose integrals a rule must get right. */
interface Field {
  int size();

  double[] at(int cell, double[] point);

  /** Returns each number's {@link Bounds#roughness}, and 0 where that is not known. */
  double[] roughness(int cell, double[][] hull);
}
