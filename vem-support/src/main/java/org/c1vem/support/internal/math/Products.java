package org.c1vem.support.internal.math;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Products of small dense matrices. Unlike EJML's, they take leading blocks without copies, which
 * is how polynomials of lower degree are stored, and they keep their sums in registers.
 */
public final class Products {
  /** From about this many columns on, vector instructions beat sums in registers. */
  private static final int WIDE = 96;

  private Products() {}

  /** Returns the product of a matrix's leading columns and a vector. */
  public static double[] times(DMatrixRMaj matrix, double[] vector) {
    double[] product = new double[matrix.numRows];
    for (int i = 0; i < product.length; i++) {
      product[i] = rowTimes(matrix, i, vector);
    }
    return product;
  }

  /** Returns the product of the leading entries of a row and a vector. */
  public static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
    double sum = 0;
    for (int j = 0, start = row * matrix.numCols; j < vector.length; j++) {
      sum += matrix.data[start + j] * vector[j];
    }
    return sum;
  }

  /** Adds factor · matrixᵀ · vector to the target, over the block that fits them. */
  public static void addTransposed(
      double[] target, double factor, DMatrixRMaj matrix, double[] vector) {
    for (int i = 0; i < Math.min(vector.length, matrix.numRows); i++) {
      addRow(target, factor * vector[i], matrix, i);
    }
  }

  /** Adds a multiple of the leading entries of a row to the target. */
  public static void addRow(double[] target, double factor, DMatrixRMaj matrix, int row) {
    for (int j = 0, start = row * matrix.numCols; j < target.length; j++) {
      target[j] += factor * matrix.data[start + j];
    }
  }

  /** Adds aᵀb to c, where c is rows × columns, a is depth × rows and b is depth × columns. */
  public static void addTransposed(
      double[] c, int rows, int columns, double[] a, double[] b, int depth) {
    if (depth == 1) {
      addOuterProduct(c, rows, columns, a, b);
      return;
    }
    addTransposed(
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

  /** Returns the product of the leading rows of a, with as many columns as b has rows, and b. */
  public static DMatrixRMaj times(DMatrixRMaj a, int rows, DMatrixRMaj b) {
    DMatrixRMaj product = new DMatrixRMaj(rows, b.numCols);
    add(product, 1, a, b, b.numRows);
    return product;
  }

  /** Adds factor · ab to the target, from the leading blocks that fit it and the depth. */
  public static void add(
      DMatrixRMaj target, double factor, DMatrixRMaj a, DMatrixRMaj b, int depth) {
    add(target, factor, a.data, a.numCols, 1, b, depth, false);
  }

  /** As {@link #add}, for an upper triangular b. */
  public static void addUpper(
      DMatrixRMaj target, double factor, DMatrixRMaj a, DMatrixRMaj b, int depth) {
    add(target, factor, a.data, a.numCols, 1, b, depth, true);
  }

  /** As {@link #add}, for aᵀb. */
  public static void addTransposed(
      DMatrixRMaj target, double factor, DMatrixRMaj a, DMatrixRMaj b, int depth) {
    add(target, factor, a.data, 1, a.numCols, b, depth, false);
  }

  /** Returns aᵀb, which must be symmetric: one triangle is computed, and mirrored. */
  public static DMatrixRMaj symmetric(DMatrixRMaj a, DMatrixRMaj b) {
    int n = a.numCols;
    DMatrixRMaj product = new DMatrixRMaj(n, n);
    if (n < 3 || n >= WIDE) {
      addTransposed(product, 1, a, b, a.numRows);
    } else {
      for (int i = 0; i < n; i += 3) {
        addStrip(product, i, Math.min(n, i + 3), 1, a.data, 1, n, b, a.numRows, false);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int below = i * n, above = i; above < below; below++, above += n) {
        product.data[above] = product.data[below];
      }
    }
    return product;
  }

  private static void add(
      DMatrixRMaj target,
      double factor,
      double[] a,
      int rowStep,
      int step,
      DMatrixRMaj b,
      int depth,
      boolean upper) {
    int columns = target.numCols;
    if (columns >= WIDE && target.numRows >= 8 && depth >= 4) {
      addWide(target, factor, a, rowStep, step, b, depth);
      return;
    }
    for (int i = 0; depth > 0 && i < target.numRows; i += 3) {
      if (columns < 3) {
        addNarrow(target, i, factor, a, rowStep, step, b, depth);
      } else {
        addStrip(target, i, columns, factor, a, rowStep, step, b, depth, upper);
      }
    }
  }

  /**
   * The compiler vectorises a loop only if all its arrays share an index, so rows are copied out.
   */
  private static void addWide(
      DMatrixRMaj target,
      double factor,
      double[] a,
      int rowStep,
      int step,
      DMatrixRMaj b,
      int depth) {
    int columns = target.numCols;
    double[][] rows = new double[depth][];
    for (int k = 0; k < depth; k++) {
      rows[k] = Arrays.copyOfRange(b.data, k * b.numCols, k * b.numCols + columns);
    }
    double[] sum = new double[columns];
    for (int i = 0; i < target.numRows; i++) {
      System.arraycopy(target.data, i * columns, sum, 0, columns);
      int k = 0;
      for (int p = i * rowStep; k + 1 < depth; k += 2, p += 2 * step) {
        addTwo(sum, factor * a[p], rows[k], factor * a[p + step], rows[k + 1]);
      }
      if (k < depth) {
        Vectors.addScaled(sum, factor * a[i * rowStep + k * step], rows[k]);
      }
      System.arraycopy(sum, 0, target.data, i * columns, columns);
    }
  }

  private static void addTwo(double[] sum, double s, double[] x, double t, double[] y) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += s * x[j] + t * y[j];
    }
  }

  /**
   * Adds the wanted leading columns of up to three rows, three at a time: more sums would not fit
   * in sixteen registers. Blocks at the edge repeat work and drop it.
   */
  private static void addStrip(
      DMatrixRMaj target,
      int i,
      int wanted,
      double factor,
      double[] a,
      int rowStep,
      int step,
      DMatrixRMaj right,
      int depth,
      boolean upper) {
    int columns = target.numCols;
    int rows = Math.min(3, target.numRows - i);
    int second = Math.min(1, rows - 1) * rowStep;
    int third = (rows - 1) * rowStep;
    double[] b = right.data;
    double[] c = target.data;
    int width = right.numCols;
    for (int next = 0; next < wanted; next += 3) {
      int j = Math.min(next, columns - 3);
      double c00 = 0;
      double c01 = 0;
      double c02 = 0;
      double c10 = 0;
      double c11 = 0;
      double c12 = 0;
      double c20 = 0;
      double c21 = 0;
      double c22 = 0;
      int end = (upper ? Math.min(depth, j + 3) : depth) * width;
      for (int p = i * rowStep, q = j; q < end; p += step, q += width) {
        double a0 = a[p];
        double a1 = a[p + second];
        double a2 = a[p + third];
        double b0 = b[q];
        c00 += a0 * b0;
        c10 += a1 * b0;
        c20 += a2 * b0;
        double b2 = b[q + 2];
        c02 += a0 * b2;
        c12 += a1 * b2;
        c22 += a2 * b2;
        double b1 = b[q + 1];
        c01 += a0 * b1;
        c11 += a1 * b1;
        c21 += a2 * b1;
      }
      int at = i * columns + j;
      store(c, at, next - j, factor, c00, c01, c02);
      if (rows > 1) {
        store(c, at + columns, next - j, factor, c10, c11, c12);
      }
      if (rows > 2) {
        store(c, at + 2 * columns, next - j, factor, c20, c21, c22);
      }
    }
  }

  private static void store(
      double[] c, int at, int done, double factor, double s0, double s1, double s2) {
    c[at + 2] += factor * s2;
    if (done < 2) {
      c[at + 1] += factor * s1;
    }
    if (done < 1) {
      c[at] += factor * s0;
    }
  }

  private static void addNarrow(
      DMatrixRMaj target,
      int i,
      double factor,
      double[] a,
      int rowStep,
      int step,
      DMatrixRMaj right,
      int depth) {
    int columns = target.numCols;
    int rows = Math.min(3, target.numRows - i);
    int second = Math.min(1, rows - 1) * rowStep;
    int third = (rows - 1) * rowStep;
    double[] b = right.data;
    int width = right.numCols;
    for (int j = 0; j < columns; j++) {
      double c0 = 0;
      double c1 = 0;
      double c2 = 0;
      for (int p = i * rowStep, q = j, end = depth * width; q < end; p += step, q += width) {
        c0 += a[p] * b[q];
        c1 += a[p + second] * b[q];
        c2 += a[p + third] * b[q];
      }
      target.data[i * columns + j] += factor * c0;
      if (rows > 1) {
        target.data[(i + 1) * columns + j] += factor * c1;
      }
      if (rows > 2) {
        target.data[(i + 2) * columns + j] += factor * c2;
      }
    }
  }
}
