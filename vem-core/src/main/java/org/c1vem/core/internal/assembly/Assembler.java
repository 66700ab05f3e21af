package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.support.internal.machine.Parallel;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Adds the cells' matrices and vectors into a system. Threads take runs of consecutive cells. A run
 * adds at once into the columns that no earlier run touches; the rest of a batch of runs is added
 * afterwards, each thread into its own columns. Either way a column receives its cells in their
 * order, so every entry is the same sum, bit for bit, on any number of threads.
 */
public final class Assembler {
  /** The matrix entries in a run: 1 MB. Like the next two, it affects only speed. */
  private static final int RUN = 1 << 17;

  /** A free choice: more runs balance the load, and defer more contributions. */
  private static final int RUNS_PER_THREAD = 24;

  /** From this many nodes on a cell, one sweep of sorted rows replaces the binary searches. */
  private static final int MANY_NODES = 10;

  private final Unknowns unknowns;
  private final int[] cells;
  private final int threads;

  /** The first of this process's cells that touches each block. */
  private final int[] firstCells;

  public Assembler(Unknowns unknowns, int threads) {
    this.unknowns = unknowns;
    this.cells = unknowns.partition().ownCells();
    this.threads = threads;
    firstCells = new int[unknowns.blockNodes().length];
    for (int i = cells.length - 1; i >= 0; i--) {
      for (int node : unknowns.nodesOf(cells[i])) {
        if (unknowns.blockOf(node) >= 0) {
          firstCells[unknowns.blockOf(node)] = cells[i];
        }
      }
    }
  }

  /** Returns the vector, and adds the matrix to the given one. */
  public double[] assemble(@Nullable DMatrixSparseCSC matrix, IntFunction<Contribution> local) {
    double[] vector = new double[unknowns.count()];
    int[] middle = cells.length == 0 ? new int[0] : unknowns.nodesOf(cells[cells.length / 2]);
    long typical = 1L + Arrays.stream(middle).map(unknowns::width).sum();
    int runs = RUNS_PER_THREAD * threads;
    int run = (int) Math.max(1, Math.min(RUN / (typical * typical), cells.length / runs));
    for (int first = 0; first < cells.length; first += runs * run) {
      int start = first;
      Contribution[] deferred = new Contribution[Math.min(runs * run, cells.length - start)];
      Parallel.forEach(
          (deferred.length + run - 1) / run,
          threads,
          r -> {
            int from = cells[start + r * run];
            for (int i = r * run; i < Math.min((r + 1) * run, deferred.length); i++) {
              int cell = cells[start + i];
              Contribution contribution = local.apply(cell);
              if (!add(cell, contribution, block -> firstCells[block] >= from, matrix, vector)) {
                deferred[i] = contribution;
              }
            }
          });
      Parallel.forEach(
          threads,
          threads,
          share -> {
            for (int i = 0; i < deferred.length; i++) {
              if (deferred[i] != null) {
                int from = cells[start + i / run * run];
                IntPredicate own =
                    block -> firstCells[block] < from && (block >> 3) % threads == share;
                add(cells[start + i], deferred[i], own, matrix, vector);
              }
            }
          });
    }
    return vector;
  }

  /** Adds a contribution's columns in the chosen blocks, and returns whether those were all. */
  private boolean add(
      int cell,
      Contribution local,
      IntPredicate chosen,
      @Nullable DMatrixSparseCSC matrix,
      double[] vector) {
    int[] cellNodes = unknowns.nodesOf(cell);
    SortedRows sorted =
        matrix != null && cellNodes.length >= MANY_NODES
            ? new SortedRows(unknowns, cellNodes)
            : null;
    boolean all = true;
    int place = 0;
    for (int node : cellNodes) {
      int block = unknowns.blockOf(node);
      if (block < 0) {
        continue;
      }
      int width = unknowns.width(node);
      if (chosen.test(block)) {
        int column = unknowns.blockStarts()[block];
        for (int j = 0; j < width; j++) {
          vector[column + j] += local.vector()[place + j];
        }
        if (matrix != null && sorted != null) {
          sorted.addColumns(local, place, width, matrix, column);
        } else if (matrix != null) {
          addColumns(cellNodes, local, place, width, matrix, column);
        }
      } else {
        all = false;
      }
      place += width;
    }
    return all;
  }

  private void addColumns(
      int[] cellNodes,
      Contribution local,
      int place,
      int width,
      DMatrixSparseCSC matrix,
      int column) {
    int n = local.vector().length;
    int start = matrix.col_idx[column];
    int height = matrix.col_idx[column + 1] - start;
    int from = place * n;
    for (int node : cellNodes) {
      int block = unknowns.blockOf(node);
      if (block < 0) {
        continue;
      }
      int rows = unknowns.width(node);
      int to = find(matrix.nz_rows, start, height, unknowns.blockStarts()[block]);
      double[] values = matrix.nz_values;
      double[] source = local.matrix();
      if (rows == 3 && width == 3) {
        // A vertex's block in 2D is too small to pay for entering two loops.
        values[to] += source[from];
        values[to + 1] += source[from + 1];
        values[to + 2] += source[from + 2];
        values[to + height] += source[from + n];
        values[to + height + 1] += source[from + n + 1];
        values[to + height + 2] += source[from + n + 2];
        values[to + 2 * height] += source[from + 2 * n];
        values[to + 2 * height + 1] += source[from + 2 * n + 1];
        values[to + 2 * height + 2] += source[from + 2 * n + 2];
      } else {
        for (int j = 0; j < width; j++) {
          for (int i = 0; i < rows; i++) {
            values[to + j * height + i] += source[from + j * n + i];
          }
        }
      }
      from += rows;
    }
  }

  /** A binary search without branches to mispredict, for a row that is known to be there. */
  private static int find(int[] rows, int start, int count, int row) {
    int low = start;
    for (int left = count; left > 1; left -= left >> 1) {
      low += (left >> 1) & ((rows[low + (left >> 1)] - row - 1) >> 31);
    }
    return low;
  }
}
