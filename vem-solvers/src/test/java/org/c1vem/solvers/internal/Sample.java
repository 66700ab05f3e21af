package org.c1vem.solvers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** A test system. Entries are small integers, so that products with integer vectors are exact. */
record Sample(DMatrixSparseCSC matrix, int[] starts, int dimension, double[] coordinates) {
  /**
   * Couples each point of a grid to its 3ᵈ − 1 neighbours at random. The symmetric part is a graph
   * Laplacian plus {@code shift} times the identity, and the rest is at most {@code skew} in size.
   */
  static Sample grid(int dimension, int side, IntUnaryOperator blockSize, int skew, double shift) {
    int points = (int) Math.pow(side, dimension);
    double[] coordinates = new double[dimension * points];
    for (int p = 0; p < points; p++) {
      for (int axis = 0, rest = p; axis < dimension; axis++, rest /= side) {
        coordinates[dimension * p + axis] = rest % side;
      }
    }
    return cloud(dimension, coordinates, 1, blockSize, skew, shift);
  }

  /** The same for any points, coupled where no coordinate differs by more than the reach. */
  static Sample cloud(
      int dimension, double[] x, double reach, IntUnaryOperator blockSize, int skew, double shift) {
    int points = x.length / dimension;
    int[] starts = new int[points + 1];
    for (int p = 0; p < points; p++) {
      starts[p + 1] = starts[p] + blockSize.applyAsInt(p);
    }
    int n = starts[points];
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 100 * n);
    double[] diagonal = new double[n];
    Random random = new Random(n);
    for (int p = 0; p < points; p++) {
      for (int q = 0; q <= p; q++) {
        boolean near = true;
        for (int axis = dimension - 1; axis >= 0 && near; axis--) {
          near = Math.abs(x[dimension * p + axis] - x[dimension * q + axis]) <= reach;
        }
        for (int i = starts[p]; near && i < starts[p + 1]; i++) {
          for (int j = starts[q]; j < Math.min(i, starts[q + 1]); j++) {
            int weight = 1 + random.nextInt(8);
            int twist = random.nextInt(2 * skew + 1) - skew;
            entries.addItem(i, j, twist - weight);
            entries.addItem(j, i, -twist - weight);
            diagonal[i] += weight;
            diagonal[j] += weight;
          }
        }
      }
    }
    for (int i = 0; i < n; i++) {
      entries.addItem(i, i, diagonal[i] + shift);
    }
    return new Sample(compress(entries), starts, dimension, x);
  }

  /** The fourth difference of a clamped beam, with a skew third difference: κ grows as n⁴/30. */
  static Sample beam(int n, double skew) {
    double[] stencil = {1 - skew, -4 + 2 * skew, 6, -4 - 2 * skew, 1 + skew};
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 5 * n);
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 2); j < Math.min(n, i + 3); j++) {
        entries.addItem(i, j, stencil[j - i + 2]);
      }
    }
    return scalar(compress(entries));
  }

  /** A matrix whose pattern is full, even where its entries are zero. */
  static Sample dense(double[]... rows) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(rows.length, rows.length, 1);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        entries.addItem(i, j, rows[i][j]);
      }
    }
    return scalar(compress(entries));
  }

  static Sample scalar(DMatrixSparseCSC matrix) {
    int[] starts = new int[matrix.numCols + 1];
    Arrays.setAll(starts, i -> i);
    return new Sample(matrix, starts, 0, new double[0]);
  }

  static DMatrixSparseCSC compress(DMatrixSparseTriplet entries) {
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    return CommonOps_DSCC.transpose(CommonOps_DSCC.transpose(matrix, null, null), null, null);
  }

  Sample withoutCoordinates() {
    return new Sample(matrix, starts, 0, new double[0]);
  }

  SystemStructure.Builder structure(String... options) {
    return SystemStructure.builder(matrix)
        .blocks(starts, dimension, coordinates)
        .options(List.of(options));
  }

  /** Returns integers between −9 and 9. */
  double[] randomVector() {
    return new Random(7).ints(matrix.numCols, -9, 10).asDoubleStream().toArray();
  }

  double[] times(double[] x) {
    return CommonOps_DSCC.mult(matrix, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** Returns the largest difference, as a share of the largest expected entry. */
  static double relativeError(double[] actual, double[] expected) {
    double error = 0;
    double size = Double.MIN_NORMAL;
    for (int i = 0; i < expected.length; i++) {
      error = Math.max(error, Math.abs(actual[i] - expected[i]));
      size = Math.max(size, Math.abs(expected[i]));
    }
    return error / size;
  }
}
