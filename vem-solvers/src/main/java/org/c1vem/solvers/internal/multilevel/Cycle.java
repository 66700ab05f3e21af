package org.c1vem.solvers.internal.multilevel;

import org.c1vem.solvers.internal.sparse.Workers;
import org.c1vem.support.internal.math.Vectors;

/**
 * Sweeps, corrections from a coarser level, and the same sweeps in reverse.
 *
 * @param repeats the number of sweeps on each side, and of visits to a coarser cycle
 */
record Cycle(Sweeps sweeps, Transfer transfer, Inverse coarse, int repeats) implements Inverse {
  @Override
  public double[] apply(double[] b, Workers workers) {
    double[] x = new double[b.length];
    improve(x, b.clone(), workers);
    return x;
  }

  /** Changes x, and keeps r its residual. */
  void improve(double[] x, double[] r, Workers workers) {
    for (int k = 0; k < repeats; k++) {
      sweeps.sweep(k % 2 == 1, x, r, workers);
    }
    double[] load = transfer.restrict(r);
    double[] small = new double[load.length];
    if (coarse instanceof Cycle next) {
      for (int visit = 0; visit < repeats; visit++) {
        next.improve(small, load, workers);
      }
    } else {
      small = coarse.apply(load, workers);
    }
    double[] correction = transfer.prolong(small, workers);
    Vectors.addScaled(x, 1, correction);
    sweeps.subtractProduct(correction, r, workers);
    for (int k = repeats - 1; k >= 0; k--) {
      sweeps.sweep(k % 2 == 0, x, r, workers);
    }
  }

  @Override
  public void close() {
    coarse.close();
  }
}
