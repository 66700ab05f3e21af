package org.c1vem.solvers.internal.multilevel;

import org.c1vem.api.internal.math.Vectors;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * A sweep forward, corrections from a coarser level, and a sweep back.
 *
 * @param visits 1 for a V-cycle, and 2 for a W-cycle
 */
record Cycle(Sweeps sweeps, Transfer transfer, Inverse coarse, int visits) implements Inverse {
  @Override
  public double[] apply(double[] b, Workers workers) {
    double[] x = new double[b.length];
    improve(x, b.clone(), workers);
    return x;
  }

  /** Changes x, and keeps r its residual. */
  void improve(double[] x, double[] r, Workers workers) {
    sweeps.sweep(false, x, r, workers);
    double[] load = transfer.restrict(r);
    double[] small = new double[load.length];
    if (coarse instanceof Cycle next) {
      for (int visit = 0; visit < visits; visit++) {
        next.improve(small, load, workers);
      }
    } else {
      small = coarse.apply(load, workers);
    }
    double[] correction = transfer.prolong(small, workers);
    Vectors.addScaled(x, 1, correction);
    sweeps.subtractProduct(correction, r, workers);
    sweeps.sweep(true, x, r, workers);
  }

  @Override
  public void close() {
    coarse.close();
  }
}
