package org.c1vem.solvers.internal.multilevel;

import org.c1vem.support.internal.math.Vectors;

/**
 * Sweeps, corrections from a coarser level, and the same sweeps in reverse.
 *
 * @param repeats the number of sweeps on each side, and of visits to a coarser cycle
 */
record Cycle(Sweeps sweeps, Transfer transfer, Inverse coarse, int repeats) implements Inverse {
  @Override
  public double[] apply(double[] b) {
    double[] x = new double[b.length];
    improve(x, b.clone());
    return x;
  }

  /** Changes x, and keeps r its residual. */
  void improve(double[] x, double[] r) {
    for (int k = 0; k < repeats; k++) {
      sweeps.sweep(k % 2 == 1, x, r);
    }
    double[] load = transfer.restrict(r);
    double[] small = new double[load.length];
    if (coarse instanceof Cycle next) {
      for (int visit = 0; visit < repeats; visit++) {
        next.improve(small, load);
      }
    } else {
      small = coarse.apply(load);
    }
    double[] correction = transfer.prolong(small);
    Vectors.addScaled(x, 1, correction);
    sweeps.subtractProduct(correction, r);
    for (int k = repeats - 1; k >= 0; k--) {
      sweeps.sweep(k % 2 == 0, x, r);
    }
  }

  @Override
  public void close() {
    coarse.close();
  }
}
