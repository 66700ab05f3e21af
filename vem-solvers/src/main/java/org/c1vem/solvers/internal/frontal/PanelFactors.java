package org.c1vem.solvers.internal.frontal;

import org.c1vem.solvers.internal.dense.Columns;

/**
 * The factors of one panel of pivots.
 *
 * @param first the row of its first pivot in the front
 * @param exchanges the row, counted from {@code first}, that each pivot's row was exchanged with
 * @param lower its columns of L
 * @param upper its columns of Uᵀ, which for Cholesky are the same
 */
record PanelFactors(int first, int[] exchanges, Columns lower, Columns upper) {
  void forward(double[] x) {
    for (int j = 0; j < exchanges.length; j++) {
      double entry = x[first + j];
      x[first + j] = x[first + exchanges[j]];
      x[first + exchanges[j]] = entry;
    }
    lower.forward(x, first);
  }

  void backward(double[] x) {
    upper.backward(x, first);
  }
}
