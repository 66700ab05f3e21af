package org.c1vem.support.internal.math;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on vectors. No method changes its arguments, except {@link #addScaled}. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    // Entering a compiled loop costs more than these few products.
    if (a.length == 2) {
      return a[0] * b[0] + a[1] * b[1];
    }
    if (a.length == 3) {
      return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Sums over [from, to), for long vectors: four partial sums hide the latency of addition. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the largest magnitude, or NaN if an entry is. */
  public static double maxNorm(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns the sum of the rows' lengths, a norm of a matrix. */
  public static double sumOfNorms(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(Vectors::norm).sum();
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  public static double[] plus(double[] a, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, 1, b);
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    if (a.length == 2) {
      return new double[] {a[0] - b[0], a[1] - b[1]};
    }
    double[] difference = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = a[i] - b[i];
    }
    return difference;
  }

  public static double[] times(double factor, double[] a) {
    if (a.length == 2) {
      return new double[] {factor * a[0], factor * a[1]};
    }
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }

  /** Adds {@code factor * a} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      target[i] += factor * a[i];
    }
  }

  /** The same, on the entries in [from, to). */
  public static void addScaled(double[] target, double factor, double[] a, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * a[i];
    }
  }

  /** Returns the product entry by entry. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Returns the vector with an entry for each index. They are computed in order. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** The same for the rows of a matrix, or a list of points. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  /** Returns (abᵀ + baᵀ) / 2, row after row. */
  public static double[] symmetricProduct(double[] a, double[] b) {
    int d = a.length;
    double[] product = new double[d * d];
    for (int n = 0; n < product.length; n++) {
      product[n] = 0.5 * (a[n / d] * b[n % d] + b[n / d] * a[n % d]);
    }
    return product;
  }

  /** Returns some vectors, or the rows of a matrix, one after another. */
  public static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static double[] unit(double[] a) {
    return times(1 / norm(a), a);
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns the determinant of two or three rows. */
  public static double determinant(double[]... rows) {
    return rows.length == 2
        ? rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]
        : dot(rows[0], cross(rows[1], rows[2]));
  }

  public static double[] mean(double[]... points) {
    double[] mean = new double[points[0].length];
    for (double[] point : points) {
      addScaled(mean, 1.0 / points.length, point);
    }
    return mean;
  }

  /** Returns the unit vector of a coordinate axis. */
  public static double[] axis(int dimension, int axis) {
    double[] unit = new double[dimension];
    unit[axis] = 1;
    return unit;
  }

  public static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copy[i] = rows[i].clone();
    }
    return copy;
  }

  public static boolean isFinite(double[] a) {
    if (a.length == 2) {
      return Double.isFinite(a[0]) && Double.isFinite(a[1]);
    }
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the part of a vector that is orthogonal to a unit vector. */
  public static double[] across(double[] unit, double[] a) {
    return minus(a, times(dot(a, unit), unit));
  }

  /** Returns the product of a matrix, by rows, and a vector. */
  public static double[] apply(double[][] rows, double[] a) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(rows[i], a);
    }
    return product;
  }

  /** Returns whether a symmetric matrix of size 2 or 3 is positive definite. */
  public static boolean isPositiveDefinite(double[][] a) {
    return a[0][0] > 0
        && a[0][0] * a[1][1] > a[0][1] * a[1][0]
        && (a.length == 2 || determinant(a) > 0);
  }

  public static double trace(double[][] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i][i];
    }
    return sum;
  }
}
