package org.c1vem.core.internal;

import java.util.function.IntFunction;
import org.c1vem.api.internal.Parallel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Adds the cells' matrices and vectors into the constrained system. Cells are computed in batches
 * on all threads; each thread then adds a batch into its own columns, in the order of the cells. So
 * every entry is the same sum, bit for bit, on any number of threads.
 */
final class Assembler {
  /** The number of matrix entries that a batch holds per thread. */
  private static final int BATCH = 1 << 16;

  /** One cell's vector, and its matrix column after column, which is empty if none is wanted. */
  record Contribution(double[] matrix, double[] vector) {}

  private final Nodes nodes;
  private final Constraints constraints;
  private final Unknowns unknowns;
  private final int[] cells;
  private final int threads;

  Assembler(Nodes nodes, Constraints constraints, Unknowns unknowns, int[] cells, int threads) {
    this.nodes = nodes;
    this.constraints = constraints;
    this.unknowns = unknowns;
    this.cells = cells;
    this.threads = threads;
  }

  /** Returns the vector, and adds the matrix to the given one. */
  double[] assemble(@Nullable DMatrixSparseCSC matrix, IntFunction<Contribution> local) {
    double[] vector = new double[unknowns.count()];
    int typical = cells.length == 0 ? 1 : nodes.cellSize(cells[cells.length / 2]);
    int length =
        (int) Math.min(cells.length, threads * Math.max(16, BATCH / ((long) typical * typical)));
    Contribution[] batch = new Contribution[length];
    for (int start = 0; start < cells.length; start += length) {
      int first = start;
      int count = Math.min(length, cells.length - start);
      Parallel.forEach(
          count,
          threads,
          i -> batch[i] = constrain(cells[first + i], local.apply(cells[first + i])));
      Parallel.forEach(
          threads,
          threads,
          share -> {
            for (int i = 0; i < count; i++) {
              add(nodes.ofCell[cells[first + i]], batch[i], share, matrix, vector);
            }
          });
    }
    return vector;
  }

  private void add(
      int[] cellNodes,
      Contribution local,
      int share,
      @Nullable DMatrixSparseCSC matrix,
      double[] vector) {
    int place = 0;
    for (int node : cellNodes) {
      int block = unknowns.blockOf[node];
      if (block < 0) {
        continue;
      }
      int width = constraints.free[node];
      if ((block >> 5) % threads == share) {
        int column = unknowns.blockStarts[block];
        for (int j = 0; j < width; j++) {
          vector[column + j] += local.vector[place + j];
        }
        if (matrix != null) {
          addColumns(cellNodes, local, place, width, matrix, column);
        }
      }
      place += width;
    }
  }

  private void addColumns(
      int[] cellNodes,
      Contribution local,
      int place,
      int width,
      DMatrixSparseCSC matrix,
      int column) {
    int n = local.vector.length;
    int start = matrix.col_idx[column];
    int height = matrix.col_idx[column + 1] - start;
    int from = place * n;
    for (int node : cellNodes) {
      int block = unknowns.blockOf[node];
      if (block < 0) {
        continue;
      }
      int rows = constraints.free[node];
      int to = find(matrix.nz_rows, start, height, unknowns.blockStarts[block]);
      double[] values = matrix.nz_values;
      for (int target = to, source = from, end = from + width * n;
          source < end;
          source += n, target += height) {
        int i = 0;
        // Most blocks have three or four rows, too few to pay for entering a counted loop.
        if (rows >= 3) {
          values[target] += local.matrix[source];
          values[target + 1] += local.matrix[source + 1];
          values[target + 2] += local.matrix[source + 2];
          i = 3;
        }
        for (; i < rows; i++) {
          values[target + i] += local.matrix[source + i];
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

  /** Rewrites a contribution from the cell's degrees of freedom to its unknowns. */
  private Contribution constrain(int cell, Contribution local) {
    int[] cellNodes = nodes.ofCell[cell];
    boolean interior = true;
    for (int node : cellNodes) {
      interior &= constraints.terms(node) == null;
    }
    if (interior) {
      return local;
    }
    int n = local.vector.length;
    DMatrixRMaj toDofs = toDofs(cellNodes, n);
    double[] vector = new double[toDofs.numCols];
    Kernels.addTransposeTimes(vector, 1, toDofs, local.vector);
    if (local.matrix.length == 0) {
      return new Contribution(local.matrix, vector);
    }
    DMatrixRMaj half =
        CommonOps_DDRM.transpose(
            sparseTransposeTimes(toDofs, DMatrixRMaj.wrap(n, n, local.matrix)), null);
    return new Contribution(
        CommonOps_DDRM.transpose(sparseTransposeTimes(toDofs, half), null).data, vector);
  }

  private DMatrixRMaj toDofs(int[] cellNodes, int dofs) {
    int[] columns = new int[cellNodes.length + 1];
    for (int i = 0; i < cellNodes.length; i++) {
      columns[i + 1] = columns[i] + constraints.free[cellNodes[i]];
    }
    DMatrixRMaj toDofs = new DMatrixRMaj(dofs, columns[cellNodes.length]);
    for (int i = 0, row = 0; i < cellNodes.length; row += nodes.size(cellNodes[i++])) {
      Constraints.Term[] terms = constraints.terms(cellNodes[i]);
      for (int r = 0; r < nodes.size(cellNodes[i]); r++) {
        if (terms == null) {
          toDofs.set(row + r, columns[i] + r, 1);
          continue;
        }
        for (Constraints.Term term : terms) {
          int master = 0;
          while (cellNodes[master] != term.master()) {
            master++;
          }
          toDofs.add(row + r, columns[master] + term.unknown(), term.direction()[r]);
        }
      }
    }
    return toDofs;
  }

  /** Returns aᵀb for a matrix a that is mostly zeros. */
  private static DMatrixRMaj sparseTransposeTimes(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj product = new DMatrixRMaj(a.numCols, b.numCols);
    for (int k = 0; k < a.numRows; k++) {
      for (int i = 0; i < a.numCols; i++) {
        double factor = a.data[k * a.numCols + i];
        for (int j = 0; factor != 0 && j < b.numCols; j++) {
          product.data[i * b.numCols + j] += factor * b.data[k * b.numCols + j];
        }
      }
    }
    return product;
  }
}
