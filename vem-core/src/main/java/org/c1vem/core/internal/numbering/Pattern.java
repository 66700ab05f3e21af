package org.c1vem.core.internal.numbering;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.machine.Parallel;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The sparsity of the system: two blocks are coupled where they share one of this process's cells.
 */
public final class Pattern {
  /** Blocks for each task. A free choice, large enough to pay for the task's hash table. */
  private static final int CHUNK = 512;

  /** A power of 2, far above a node's number of neighbours. A collision only costs time. */
  private static final int TABLE = 4096;

  private final int[] columnStarts;
  private final int[] rows;

  public Pattern(Unknowns unknowns, int threads) {
    int[] starts = unknowns.blockStarts();
    int[][] neighbours = neighbours(unknowns, threads);
    columnStarts = new int[unknowns.count() + 1];
    long entries = 0;
    for (int block = 0; block < neighbours.length; block++) {
      int height = neighbours[block][neighbours[block].length - 1];
      for (int column = starts[block]; column < starts[block + 1]; column++) {
        entries += height;
        columnStarts[column + 1] = (int) entries;
      }
    }
    String job = "the matrix of " + unknowns.count() + " unknowns";
    Memory.require(job, 12.0 * (double) entries, 0, InvalidInputException::new);
    if (entries > Integer.MAX_VALUE - 8) {
      throw new InvalidInputException(
          job + " has " + entries + " entries, and one process can hold 2^31");
    }
    rows = new int[(int) entries];
    Parallel.forEach(
        neighbours.length,
        threads,
        block -> {
          int first = columnStarts[starts[block]];
          int next = first;
          int[] others = neighbours[block];
          for (int i = 0; i < others.length - 1; i++) {
            for (int row = starts[others[i]]; row < starts[others[i] + 1]; row++) {
              rows[next++] = row;
            }
          }
          for (int column = starts[block] + 1; column < starts[block + 1]; column++) {
            System.arraycopy(rows, first, rows, columnStarts[column], next - first);
          }
        });
  }

  /** Returns each block's neighbours in increasing order, followed by their number of unknowns. */
  private static int[][] neighbours(Unknowns unknowns, int threads) {
    int[] cells = unknowns.partition().ownCells();
    int blocks = unknowns.blockNodes().length;
    int[] ends = new int[unknowns.nodeCount() + 1];
    for (int cell : cells) {
      for (int node : unknowns.nodesOf(cell)) {
        ends[node + 1]++;
      }
    }
    for (int node = 0; node < unknowns.nodeCount(); node++) {
      ends[node + 1] += ends[node];
    }
    int[] cellsAround = new int[ends[unknowns.nodeCount()]];
    for (int cell : cells) {
      for (int node : unknowns.nodesOf(cell)) {
        cellsAround[ends[node]++] = cell;
      }
    }
    int[][] neighbours = new int[blocks][];
    Parallel.forEach(
        (blocks + CHUNK - 1) / CHUNK,
        threads,
        chunk -> {
          int[] found = new int[64];
          // A small table by hash removes most repeats before the sort.
          long[] seen = new long[TABLE];
          for (int block = chunk * CHUNK; block < Math.min(blocks, (chunk + 1) * CHUNK); block++) {
            int node = unknowns.blockNodes()[block];
            int count = 0;
            for (int i = node == 0 ? 0 : ends[node - 1]; i < ends[node]; i++) {
              int[] others = unknowns.nodesOf(cellsAround[i]);
              found =
                  count + others.length < found.length
                      ? found
                      : Arrays.copyOf(found, 2 * (count + others.length));
              for (int other : others) {
                long pair = (block + 1L) << 32 | other;
                found[count] = unknowns.blockOf(other);
                count += found[count] >= 0 && seen[other & (TABLE - 1)] != pair ? 1 : 0;
                seen[other & (TABLE - 1)] = pair;
              }
            }
            neighbours[block] = distinctWithHeight(found, count, unknowns.blockStarts());
          }
        });
    return neighbours;
  }

  private static int[] distinctWithHeight(int[] blocks, int count, int[] starts) {
    Arrays.sort(blocks, 0, count);
    int distinct = 0;
    int height = 0;
    for (int i = 0; i < count; i++) {
      if (distinct == 0 || blocks[i] != blocks[distinct - 1]) {
        blocks[distinct++] = blocks[i];
        height += starts[blocks[i] + 1] - starts[blocks[i]];
      }
    }
    blocks[distinct] = height;
    return Arrays.copyOf(blocks, distinct + 1);
  }

  /** Returns a zero matrix. All matrices of a pattern share its index arrays. */
  public DMatrixSparseCSC newMatrix() {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
    matrix.numRows = columnStarts.length - 1;
    matrix.numCols = matrix.numRows;
    matrix.col_idx = columnStarts;
    matrix.nz_rows = rows;
    matrix.nz_values = new double[rows.length];
    matrix.nz_length = rows.length;
    matrix.indicesSorted = true;
    return matrix;
  }
}
