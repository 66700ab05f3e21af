package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;

/** A cell's system with the unknowns inside the cell eliminated. */
final class StaticCondensation {
  private final int shared;
  private final int size;

  /** The rows of the inner unknowns, each in terms of the earlier ones, then of the loads. */
  private final double[][] inner;

  private final double[][] loads;

  /** Eliminates in place, from a matrix whose last columns are the loads. */
  StaticCondensation(double[][] rows, int shared, int loadCount) {
    this.shared = shared;
    size = rows.length;
    for (int k = size - 1; k >= shared; k--) {
      for (int i = 0; i < k; i++) {
        if (rows[i][k] != 0) {
          Vectors.addScaled(rows[i], -rows[i][k] / rows[k][k], rows[k]);
        }
      }
    }
    inner = Arrays.copyOfRange(rows, shared, size);
    loads = new double[loadCount][shared];
    for (int n = 0; n < loadCount; n++) {
      for (int i = 0; i < shared; i++) {
        loads[n][i] = rows[i][size + n];
      }
    }
  }

  /** Returns what is left of those rows for the shared unknowns, column after column. */
  double[] matrix(double[][] rows) {
    double[] matrix = new double[shared * shared];
    for (int i = 0; i < shared; i++) {
      for (int j = 0; j < shared; j++) {
        matrix[j * shared + i] = rows[i][j];
      }
    }
    return matrix;
  }

  double[] load(int index) {
    return loads[index];
  }

  /** Returns all coefficients of the response to a load, given the shared ones. */
  double[] complete(int load, double[] sharedValues) {
    double[] values = Arrays.copyOf(sharedValues, size);
    for (int k = shared; k < size; k++) {
      double[] row = inner[k - shared];
      double sum = row[size + load];
      for (int j = 0; j < k; j++) {
        sum -= row[j] * values[j];
      }
      values[k] = sum / row[k];
    }
    return values;
  }
}
