package org.c1vem.solvers.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A symmetric pattern by blocks. An arc from I to J stands for the rows of J in the columns of I.
 */
public final class BlockPattern {
  /** The first unknown of each block, then the number of unknowns. */
  public final int[] starts;

  /** The first arc of each block, then the number of arcs. */
  public final int[] firstArc;

  /** The block J of each arc, increasing within a block I, and including I itself. */
  public final int[] target;

  /** For each arc, how far down the columns of J the rows of I begin. */
  public final int[] mirror;

  private final int[] columns;
  private final int[] rows;

  /** Compresses a pattern, and checks what {@link SystemStructure} promises of it. */
  public BlockPattern(SystemStructure structure) {
    DMatrixSparseCSC pattern = structure.pattern();
    starts = structure.blockStarts();
    columns = pattern.col_idx;
    rows = pattern.nz_rows;
    require(pattern.numRows == pattern.numCols, "the matrix is not square");
    require(
        starts.length > 0 && starts[0] == 0 && unknowns() == pattern.numCols,
        "the blocks do not cover the unknowns");
    require(
        structure.coordinates().length == structure.dimension() * blocks(),
        "the coordinates do not match the blocks");
    require(IntStream.range(0, blocks()).allMatch(b -> size(b) > 0), "a block is empty");
    int[] blockOf = new int[unknowns()];
    for (int block = 0; block < blocks(); block++) {
      Arrays.fill(blockOf, starts[block], starts[block + 1], block);
    }
    firstArc = new int[blocks() + 1];
    for (int block = 0; block < blocks(); block++) {
      firstArc[block + 1] = firstArc[block] + countArcs(block, blockOf);
    }
    target = new int[firstArc[blocks()]];
    mirror = new int[target.length];
    int[] rowsSeen = new int[blocks()];
    for (int block = 0; block < blocks(); block++) {
      link(block, blockOf, rowsSeen);
    }
  }

  private int countArcs(int block, int[] blockOf) {
    int from = columns[starts[block]];
    int to = columns[starts[block] + 1];
    for (int j = starts[block] + 1; j < starts[block + 1]; j++) {
      require(
          Arrays.equals(rows, from, to, rows, columns[j], columns[j + 1]),
          "the columns of a block have different rows");
    }
    int count = 0;
    for (int p = from; p < to; p++) {
      require(p == from || rows[p] > rows[p - 1], "the row indices are not sorted");
    }
    for (int p = from; p < to; count++) {
      int other = blockOf[rows[p]];
      p += size(other);
      require(p <= to && rows[p - 1] == starts[other + 1] - 1, "a column has only part of a block");
    }
    return count;
  }

  private void link(int block, int[] blockOf, int[] rowsSeen) {
    int p = columns[starts[block]];
    for (int arc = firstArc[block]; arc < firstArc[block + 1]; arc++) {
      int other = blockOf[rows[p]];
      int mirrored = columns[starts[other]] + rowsSeen[other];
      require(
          mirrored < columns[starts[other] + 1] && rows[mirrored] == starts[block],
          "the pattern is not symmetric");
      target[arc] = other;
      mirror[arc] = rowsSeen[other];
      rowsSeen[other] += size(block);
      p += size(other);
    }
  }

  /** Refuses a matrix whose pattern is not this one. */
  void requireMatch(DMatrixSparseCSC matrix) {
    int n = unknowns();
    require(
        matrix.numRows == n
            && matrix.numCols == n
            && samePrefix(columns, matrix.col_idx, n + 1)
            && samePrefix(rows, matrix.nz_rows, entries()),
        "its pattern is not the one that was analysed");
  }

  private static boolean samePrefix(int[] a, int[] b, int length) {
    return a == b || Arrays.equals(a, 0, length, b, 0, length);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new InvalidInputException("the linear system cannot be solved: " + fault);
    }
  }

  public int blocks() {
    return starts.length - 1;
  }

  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  public int unknowns() {
    return starts[blocks()];
  }

  public int entries() {
    return columns[unknowns()];
  }
}
