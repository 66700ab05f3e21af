package org.c1vem.core.internal.assembly;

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
    // The compiler does not vectorise products at unrelated offsets, so keep blocks in registers.
    int blockRows = rows - rows % 3;
    int blockColumns = columns - columns % 3;
    for (int i = 0; i < blockRows; i += 3) {
      for (int j = 0; j < blockColumns; j += 3) {
        addBlock(c, i, j, rows, columns, a, b, depth);
      }
    }
    for (int i = blockColumns < columns ? 0 : blockRows; i < rows; i++) {
      for (int j = i < blockRows ? blockColumns : 0; j < columns; j++) {
        double sum = 0;
        for (int k = 0; k < depth; k++) {
          sum += a[k * rows + i] * b[k * columns + j];
        }
        c[i * columns + j] += sum;
      }
    }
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

  private static void addBlock(
      double[] c, int i, int j, int rows, int columns, double[] a, double[] b, int depth) {
    int first = i * columns + j;
    int second = first + columns;
    int third = second + columns;
    double c00 = c[first];
    double c01 = c[first + 1];
    double c02 = c[first + 2];
    double c10 = c[second];
    double c11 = c[second + 1];
    double c12 = c[second + 2];
    double c20 = c[third];
    double c21 = c[third + 1];
    double c22 = c[third + 2];
    for (int p = i, q = j, end = depth * rows; p < end; p += rows, q += columns) {
      double b0 = b[q];
      double b1 = b[q + 1];
      double b2 = b[q + 2];
      double a0 = a[p];
      c00 += a0 * b0;
      c01 += a0 * b1;
      c02 += a0 * b2;
      double a1 = a[p + 1];
      c10 += a1 * b0;
      c11 += a1 * b1;
      c12 += a1 * b2;
      double a2 = a[p + 2];
      c20 += a2 * b0;
      c21 += a2 * b1;
      c22 += a2 * b2;
    }
    c[first] = c00;
    c[first + 1] = c01;
    c[first + 2] = c02;
    c[second] = c10;
    c[second + 1] = c11;
    c[second + 2] = c12;
    c[third] = c20;
    c[third + 1] = c21;
    c[third + 2] = c22;
  }
}
