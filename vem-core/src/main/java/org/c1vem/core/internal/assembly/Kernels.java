package org.c1vem.core.internal.assembly;

import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;

/**
 * Dense products for the assembly's inner loops. Unlike EJML's, they take leading blocks without
 * copies, which is how polynomials of lower degree are stored.
 */
public final class Kernels {
  private Kernels() {}

  /** Returns the product of a matrix's leading columns and a vector. */
  public static double[] times(DMatrixRMaj matrix, double[] vector) {
    double[] product = new double[matrix.numRows];
    for (int i = 0; i < product.length; i++) {
      product[i] = rowTimes(matrix, i, vector);
    }
    return product;
  }

  public static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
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
    if (depth == 1) {
      addOuterProduct(c, rows, columns, a, b);
      return;
    }
    Products.addTransposed(
        DMatrixRMaj.wrap(rows, columns, c),
        1,
        DMatrixRMaj.wrap(depth, rows, a),
        DMatrixRMaj.wrap(depth, columns, b),
        depth);
  }

  /** Takes three rows at a time, since short loops cost more to enter than to run. */
  private static void addOuterProduct(double[] c, int rows, int columns, double[] a, double[] b) {
    int i = 0;
    for (; i + 2 < rows; i += 3) {
      double a0 = a[i];
      double a1 = a[i + 1];
      double a2 = a[i + 2];
      for (int j = 0, at = i * columns; j < columns; j++, at++) {
        double factor = b[j];
        c[at] += a0 * factor;
        c[at + columns] += a1 * factor;
        c[at + 2 * columns] += a2 * factor;
      }
    }
    for (; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        c[i * columns + j] += a[i] * b[j];
      }
    }
  }
}
