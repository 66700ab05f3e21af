package org.c1vem.solvers.internal.multilevel;

import org.c1vem.solvers.internal.iteration.Preconditioner;
import org.c1vem.support.internal.math.Vectors;

/**
 * A multigrid cycle: pre-smoothing, a coarse correction, and the adjoint post-smoothing.
 *
 * @param repeats the sweeps on each side, and the visits to a coarser cycle: 1 for a V-cycle and 2
 *     for a W-cycle
 */
record MultigridCycle(
    BlockGaussSeidel smoother, Transfer transfer, Preconditioner coarse, int repeats)
    implements Preconditioner {
  @Override
  public double[] apply(double[] b) {
    double[] x = new double[b.length];
    improve(x, b.clone());
    return x;
  }

  /** Changes x, and keeps r its residual. */
  void improve(double[] x, double[] r) {
    for (int k = 0; k < repeats; k++) {
      smoother.sweep(k % 2 == 1, x, r);
    }
    double[] coarseResidual = transfer.restrict(r);
    double[] coarseX = new double[coarseResidual.length];
    if (coarse instanceof MultigridCycle next) {
      for (int visit = 0; visit < repeats; visit++) {
        next.improve(coarseX, coarseResidual);
      }
    } else {
      coarseX = coarse.apply(coarseResidual);
    }
    double[] correction = transfer.prolong(coarseX);
    Vectors.addScaled(x, 1, correction);
    smoother.subtractProduct(correction, r);
    for (int k = repeats - 1; k >= 0; k--) {
      smoother.sweep(k % 2 == 0, x, r);
    }
  }

  @Override
  public void close() {
    coarse.close();
  }
}
