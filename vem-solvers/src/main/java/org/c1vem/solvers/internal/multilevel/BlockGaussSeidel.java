package org.c1vem.solvers.internal.multilevel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Block Gauss–Seidel on a matrix, by columns and with no copy of it. Each operation changes x and
 * keeps r the residual b − Ax.
 */
final class BlockGaussSeidel {
  private final int[] starts;
  private final int[] columns;
  private final int[] rows;
  private final double[] values;
  private final ColouredSubdomains subdomains;
  private final Parallel parallel;

  /** The inverse of each diagonal block, by rows, and where each begins. */
  private final double[] inverses;

  private final int[] firstInverse;
  private int widest;

  private BlockGaussSeidel(
      BlockPattern pattern,
      ColouredSubdomains subdomains,
      DMatrixSparseCSC matrix,
      Parallel parallel) {
    this.parallel = parallel;
    this.subdomains = subdomains;
    starts = pattern.starts;
    columns = matrix.col_idx;
    rows = matrix.nz_rows;
    values = matrix.nz_values;
    firstInverse = new int[starts.length];
    for (int block = 0; block < pattern.blocks(); block++) {
      firstInverse[block + 1] = firstInverse[block] + pattern.size(block) * pattern.size(block);
      widest = Math.max(widest, pattern.size(block));
    }
    inverses = new double[firstInverse[pattern.blocks()]];
  }

  /** Returns nothing if a diagonal block is not positive definite. */
  static Optional<BlockGaussSeidel> of(
      BlockPattern pattern,
      ColouredSubdomains subdomains,
      DMatrixSparseCSC matrix,
      Parallel parallel) {
    BlockGaussSeidel sweeps = new BlockGaussSeidel(pattern, subdomains, matrix, parallel);
    sweeps.overSubdomains(false, blocks -> Arrays.stream(blocks).forEach(sweeps::invert));
    return Vectors.isFinite(sweeps.inverses) ? Optional.of(sweeps) : Optional.empty();
  }

  /** Gauss–Jordan elimination in place. A pivot that is not positive leaves NaN. */
  private void invert(int block) {
    int first = starts[block];
    int n = starts[block + 1] - first;
    int at = firstInverse[block];
    int down =
        Arrays.binarySearch(rows, columns[first], columns[first + 1], first) - columns[first];
    for (int i = 0; i < n * n; i++) {
      inverses[at + i] = values[columns[first + i % n] + down + i / n];
    }
    for (int k = 0; k < n; k++) {
      double reciprocal = inverses[at + k * n + k] > 0 ? 1 / inverses[at + k * n + k] : Double.NaN;
      inverses[at + k * n + k] = 1;
      for (int j = 0; j < n; j++) {
        inverses[at + k * n + j] *= reciprocal;
      }
      for (int i = 0; i < n; i++) {
        if (i != k) {
          double factor = inverses[at + i * n + k];
          inverses[at + i * n + k] = 0;
          for (int j = 0; j < n; j++) {
            inverses[at + i * n + j] -= factor * inverses[at + k * n + j];
          }
        }
      }
    }
  }

  void sweep(boolean backward, double[] x, double[] r) {
    overSubdomains(backward, blocks -> relax(blocks, backward, x, r));
  }

  /** Takes A times a vector from r. */
  void subtractProduct(double[] vector, double[] r) {
    overSubdomains(
        false,
        blocks -> {
          for (int block : blocks) {
            subtractColumns(starts[block], starts[block + 1], vector, starts[block], r);
          }
        });
  }

  private void overSubdomains(boolean backward, Consumer<int[]> body) {
    int colours = subdomains.byColour().size();
    for (int colour = 0; colour < colours; colour++) {
      int[][] all = subdomains.byColour().get(backward ? colours - 1 - colour : colour);
      parallel.loop(all.length, k -> body.accept(all[k]));
    }
  }

  private void relax(int[] blocks, boolean backward, double[] x, double[] r) {
    double[] step = new double[widest];
    for (int k = 0; k < blocks.length; k++) {
      int block = blocks[backward ? blocks.length - 1 - k : k];
      int first = starts[block];
      int n = starts[block + 1] - first;
      for (int i = 0, at = firstInverse[block]; i < n; i++) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
          sum += inverses[at++] * r[first + j];
        }
        step[i] = sum;
        x[first + i] += sum;
      }
      subtractColumns(first, first + n, step, 0, r);
    }
  }

  /** The columns of a block have the same rows, so up to four go at once. */
  private void subtractColumns(int from, int to, double[] weights, int offset, double[] r) {
    int height = columns[from + 1] - columns[from];
    int top = columns[from];
    for (int j = from, w = offset; j < to; j += 4, w += 4) {
      int shift = columns[j] - top;
      switch (to - j) {
        case 1 -> subtract(top, height, shift, r, weights[w]);
        case 2 -> subtract(top, height, shift, r, weights[w], weights[w + 1]);
        case 3 -> subtract(top, height, shift, r, weights[w], weights[w + 1], weights[w + 2]);
        default ->
            subtract(
                top, height, shift, r, weights[w], weights[w + 1], weights[w + 2], weights[w + 3]);
      }
    }
  }

  private void subtract(int top, int height, int shift, double[] r, double a) {
    for (int p = top; p < top + height; p++) {
      r[rows[p]] -= a * values[p + shift];
    }
  }

  private void subtract(int top, int height, int shift, double[] r, double a, double b) {
    for (int p = top; p < top + height; p++) {
      r[rows[p]] -= a * values[p + shift] + b * values[p + shift + height];
    }
  }

  private void subtract(int top, int height, int shift, double[] r, double a, double b, double c) {
    for (int p = top; p < top + height; p++) {
      r[rows[p]] -=
          a * values[p + shift]
              + b * values[p + shift + height]
              + c * values[p + shift + 2 * height];
    }
  }

  private void subtract(
      int top, int height, int shift, double[] r, double a, double b, double c, double d) {
    for (int p = top; p < top + height; p++) {
      r[rows[p]] -=
          a * values[p + shift]
              + b * values[p + shift + height]
              + c * values[p + shift + 2 * height]
              + d * values[p + shift + 3 * height];
    }
  }
}
