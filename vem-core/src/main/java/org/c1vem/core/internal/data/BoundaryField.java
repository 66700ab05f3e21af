package org.c1vem.core.internal.data;

import org.c1vem.api.internal.bounds.Bounded;
import org.c1vem.api.problem.SmoothFunction;

/** The value of g. */
record BoundaryField(SmoothFunction g) implements Field {
  @Override
  public int size() {
    return 1;
  }

  @Override
  public double[] at(int cell, double[] point) {
    return new double[] {g.at(point).value()};
  }

  @Override
  public double[] roughness(int cell, double[][] hull) {
    return new double[] {g instanceof Bounded known ? known.roughness(cell, hull) : 0};
  }
}
