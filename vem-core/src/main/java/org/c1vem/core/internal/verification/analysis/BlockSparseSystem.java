package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;

/** The sparse matrix of a sub-mesh's free unknowns, which come in blocks. */
final class BlockSparseSystem {
  /** A free choice, far below the 1% of the constants. Their defect would show a poor solve. */
  private static final double TOLERANCE = 1e-10;

  private final int[] starts;
  private final double[] coordinates;
  private final DMatrixSparseCSC matrix;

  /**
   * Lays out the matrix.
   *
   * @param starts the first unknown of each block, then the number of unknowns
   * @param coordinates the place of each block
   * @param elements the blocks of each element
   */
  BlockSparseSystem(int[] starts, double[] coordinates, List<int[]> elements) {
    this.starts = starts;
    this.coordinates = coordinates;
    var neighbours = Stream.generate(TreeSet<Integer>::new).limit(starts.length - 1).toList();
    for (int[] blocks : elements) {
      for (int block : blocks) {
        Arrays.stream(blocks).forEach(neighbours.get(block)::add);
      }
    }
    int size = starts[starts.length - 1];
    int[][] rows = new int[neighbours.size()][];
    int entries = 0;
    for (int b = 0; b < rows.length; b++) {
      rows[b] =
          neighbours.get(b).stream()
              .flatMapToInt(other -> IntStream.range(starts[other], starts[other + 1]))
              .toArray();
      entries += rows[b].length * (starts[b + 1] - starts[b]);
    }
    matrix = new DMatrixSparseCSC(size, size, entries);
    for (int b = 0; b < rows.length; b++) {
      for (int column = starts[b]; column < starts[b + 1]; column++) {
        System.arraycopy(rows[b], 0, matrix.nz_rows, matrix.col_idx[column], rows[b].length);
        matrix.col_idx[column + 1] = matrix.col_idx[column] + rows[b].length;
      }
    }
    matrix.nz_length = entries;
    matrix.indicesSorted = true;
  }

  /** Adds an element's symmetric matrix. An unknown whose place is negative is fixed. */
  void add(int[] places, DMatrixRMaj local) {
    for (int j = 0; j < places.length; j++) {
      int from = places[j] < 0 ? 0 : matrix.col_idx[places[j]];
      int to = places[j] < 0 ? 0 : matrix.col_idx[places[j] + 1];
      for (int i = 0, at = from; from < to && i < places.length; i++) {
        if (places[i] >= 0) {
          // The rows of a block are consecutive, so most need no search.
          boolean next = at + 1 < to && matrix.nz_rows[at + 1] == places[i];
          at = next ? at + 1 : Arrays.binarySearch(matrix.nz_rows, from, to, places[i]);
          matrix.nz_values[at] += local.get(Math.min(i, j), Math.max(i, j));
        }
      }
    }
  }

  /** Replaces each column of each matrix by the solution for it. */
  void solve(LinearSolver solver, int threads, DMatrixRMaj... rightHandSides) {
    SystemStructure structure =
        SystemStructure.builder(matrix)
            .blocks(starts, coordinates.length / (starts.length - 1), coordinates)
            .threads(threads)
            .build();
    try (LinearSolver.Analysis analysis = solver.analyze(structure);
        LinearSolver.Factorization factors = analysis.factor(matrix)) {
      for (DMatrixRMaj right : rightHandSides) {
        for (int k = 0; k < right.numCols; k++) {
          double[] x =
              factors.approximate(CommonOps_DDRM.extractColumn(right, k, null).data, TOLERANCE);
          CommonOps_DDRM.insert(DMatrixRMaj.wrap(x.length, 1, x), right, 0, k);
        }
      }
    }
  }
}
