package org.c1vem.core.internal;

import org.ejml.data.DMatrixRMaj;

/**
 * Dense products for the assembly's inner loops. Unlike EJML's, they take leading blocks without
 * copies, which is how polynomials of lower degree are stored.
 */
final class Kernels {
  private Kernels() {}

  /** Returns the product of a matrix's leading columns and a vector. */
  static double[] times(DMatrixRMaj matrix, double[] vector) {
    double[] product = new double[matrix.numRows];
    for (int i = 0; i < product.length; i++) {
      product[i] = rowTimes(matrix, i, vector);
    }
    return product;
  }

  static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
    double sum = 0;
    for (int j = 0, start = row * matrix.numCols; j < vector.length; j++) {
      sum += matrix.data[start + j] * vector[j];
    }
    return sum;
  }

  /** Adds factor · matrixᵀ · vector to the target, over the block that fits them. */
  static void addTransposeTimes(
      double[] target, double factor, DMatrixRMaj matrix, double[] vector) {
    for (int i = 0; i < Math.min(vector.length, matrix.numRows); i++) {
      addRow(target, factor * vector[i], matrix, i);
    }
  }

  static void addRow(double[] target, double factor, DMatrixRMaj matrix, int row) {
    for (int j = 0, start = row * matrix.numCols; j < target.length; j++) {
      target[j] += factor * matrix.data[start + j];
    }
  }

  /** Adds aᵀb to c, where c is rows × columns, a is depth × rows and b is depth × columns. */
  static void addTransposeTimes(
      double[] c, int rows, int columns, double[] a, double[] b, int depth) {
    int k = 0;
    for (; k + 2 < depth; k += 3) {
      int b0 = k * columns;
      int b1 = b0 + columns;
      int b2 = b1 + columns;
      for (int i = 0; i < rows; i++) {
        double a0 = a[k * rows + i];
        double a1 = a[(k + 1) * rows + i];
        double a2 = a[(k + 2) * rows + i];
        for (int j = 0, start = i * columns; j < columns; j++) {
          c[start + j] += a0 * b[b0 + j] + a1 * b[b1 + j] + a2 * b[b2 + j];
        }
      }
    }
    for (; k < depth; k++) {
      for (int i = 0; i < rows; i++) {
        double a0 = a[k * rows + i];
        for (int j = 0, start = i * columns, b0 = k * columns; j < columns; j++) {
          c[start + j] += a0 * b[b0 + j];
        }
      }
    }
  }
}
