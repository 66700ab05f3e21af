package org.c1vem.core.internal.data;

import org.c1vem.core.internal.constraints.Trace;

/** The value of g on a side. */
record BoundaryField(Trace g) implements Field {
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
    return new double[] {g.roughness(hull)};
  }
}
