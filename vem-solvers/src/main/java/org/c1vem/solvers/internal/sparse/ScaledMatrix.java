package org.c1vem.solvers.internal.sparse;

import java.util.Arrays;
import org.c1vem.api.ComputationException;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * The matrix SAS, without a copy of A. The diagonal S brings A's diagonal close to 1. It holds
 * powers of two, since rounding the entries once more would cost a fourth-order problem many
 * digits. Products share their scratch space, so only one may run at a time.
 */
public final class ScaledMatrix {
  /** Columns are shared out in a fixed number of ranges, so that threads do not change the bits. */
  private static final int RANGES = 4;

  /** Smaller matrices have one range. Both are free choices, which affect only the speed. */
  private static final int PARALLEL_ENTRIES = 500_000;

  public final BlockPattern pattern;

  /** The matrix A. */
  public final DMatrixSparseCSC unscaled;

  /** The diagonal of S. */
  public final double[] scale;

  /** The largest sum of magnitudes in a row of SAS. */
  public final double norm;

  /** The threads of all work on this matrix. */
  public final Parallel parallel;

  private final Range[] ranges;

  /** Scales a matrix, which must be finite and have the given pattern. */
  public ScaledMatrix(BlockPattern pattern, DMatrixSparseCSC matrix, Parallel parallel) {
    pattern.requireMatch(matrix);
    this.pattern = pattern;
    this.parallel = parallel;
    unscaled = matrix;
    scale = new double[pattern.unknowns()];
    ranges = new Range[pattern.entries() < PARALLEL_ENTRIES ? 1 : RANGES];
    parallel.loop(ranges.length, r -> ranges[r] = new Range(boundary(r), boundary(r + 1)));
    double[] sums = Vectors.ones(scale.length);
    product(sums, sums, true);
    norm = Vectors.maxNorm(sums);
    if (!Double.isFinite(norm)) {
      throw new ComputationException("the matrix of the linear system is not finite");
    }
  }

  private int boundary(int range) {
    return (int) ((long) pattern.blocks() * range / ranges.length);
  }

  /** Returns the maximum norm of Sv, or of S⁻¹v for the power −1. */
  public double scaledNorm(double[] v, int power) {
    double largest = 0;
    for (int i = 0; i < v.length; i++) {
      largest = Math.max(largest, Math.abs(power > 0 ? v[i] * scale[i] : v[i] / scale[i]));
    }
    return largest;
  }

  /** Returns (A + Aᵀ)/2, which has the same scaling. */
  public ScaledMatrix symmetricPart() {
    DMatrixSparseCSC part = CommonOps_DSCC.transpose(unscaled, null, null);
    for (int p = 0; p < pattern.entries(); p++) {
      part.nz_values[p] = 0.5 * (part.nz_values[p] + unscaled.nz_values[p]);
    }
    return new ScaledMatrix(pattern, part, parallel);
  }

  /** Sets y to SASx. The two may be the same array. */
  public void multiply(double[] x, double[] y) {
    product(x, y, false);
  }

  /** Sets y to SASx, or to |SAS||x|. */
  private void product(double[] x, double[] y, boolean magnitudes) {
    parallel.loop(ranges.length, r -> ranges[r].multiply(x, magnitudes));
    parallel.loop(
        ranges.length,
        r -> gather(y, pattern.starts[boundary(r)], pattern.starts[boundary(r + 1)]));
  }

  private void gather(double[] y, int from, int to) {
    Arrays.fill(y, from, to, 0);
    for (Range range : ranges) {
      int end = Math.min(to, range.firstRow + range.sums.length);
      for (int i = Math.max(from, range.firstRow); i < end; i++) {
        y[i] += scale[i] * range.sums[i - range.firstRow];
      }
    }
  }

  /** Consecutive blocks of columns, and their part of a product. */
  private final class Range {
    private final int from;
    private final int to;
    private final int firstRow;
    private final double[] sums;

    Range(int from, int to) {
      this.from = from;
      this.to = to;
      int first = scale.length;
      int last = -1;
      for (int j = pattern.starts[from]; j < pattern.starts[to]; j++) {
        scale[j] = scaleOf(j);
        if (unscaled.col_idx[j] < unscaled.col_idx[j + 1]) {
          first = Math.min(first, unscaled.nz_rows[unscaled.col_idx[j]]);
          last = Math.max(last, unscaled.nz_rows[unscaled.col_idx[j + 1] - 1]);
        }
      }
      firstRow = first;
      sums = new double[Math.max(0, last + 1 - first)];
    }

    private double scaleOf(int j) {
      int top = unscaled.col_idx[j];
      int end = unscaled.col_idx[j + 1];
      int diagonal = Arrays.binarySearch(unscaled.nz_rows, top, end, j);
      double size = diagonal < 0 ? 0 : unscaled.nz_values[diagonal];
      if (size == 0) {
        size = Vectors.maxNorm(Arrays.copyOfRange(unscaled.nz_values, top, end));
      }
      return size == 0 ? 1 : Math.scalb(1.0, -((Math.getExponent(size) + 1) >> 1));
    }

    void multiply(double[] x, boolean magnitudes) {
      Arrays.fill(sums, 0);
      for (int block = from; block < to; block++) {
        int end = pattern.starts[block + 1];
        for (int j = pattern.starts[block]; j < end; j += 4) {
          addColumns(x, j, end - j, magnitudes);
        }
      }
    }

    /** Adds up to four columns with the same rows; a missing one is the first, times zero. */
    private void addColumns(double[] x, int j, int count, boolean magnitudes) {
      double[] a = unscaled.nz_values;
      int[] rows = unscaled.nz_rows;
      int end = unscaled.col_idx[j + 1];
      int height = end - unscaled.col_idx[j];
      int o1 = count > 1 ? height : 0;
      int o2 = count > 2 ? 2 * height : 0;
      int o3 = count > 3 ? 3 * height : 0;
      double x0 = scale[j] * x[j];
      double x1 = count > 1 ? scale[j + 1] * x[j + 1] : 0;
      double x2 = count > 2 ? scale[j + 2] * x[j + 2] : 0;
      double x3 = count > 3 ? scale[j + 3] * x[j + 3] : 0;
      if (magnitudes) {
        for (int p = end - height; p < end; p++) {
          sums[rows[p] - firstRow] +=
              (Math.abs(a[p] * x0) + Math.abs(a[p + o1] * x1))
                  + (Math.abs(a[p + o2] * x2) + Math.abs(a[p + o3] * x3));
        }
      } else {
        for (int p = end - height; p < end; p++) {
          sums[rows[p] - firstRow] +=
              (a[p] * x0 + a[p + o1] * x1) + (a[p + o2] * x2 + a[p + o3] * x3);
        }
      }
    }
  }
}
