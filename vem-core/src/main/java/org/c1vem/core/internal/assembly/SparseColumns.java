package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;

/** Builds a sparse matrix from groups of columns, on several threads. */
final class SparseColumns {
  /** Groups for each task. A free choice, which affects only speed. */
  private static final int CHUNK = 1024;

  /** Dense columns on some rows, which need not be sorted. Entries that are 0 are left out. */
  record Group(int[] rows, double[][] columns) {}

  private record Chunk(int[] heights, int[] rows, double[] values) {}

  private SparseColumns() {}

  static DMatrixSparseCSC matrix(
      int rowCount, int groupCount, int threads, IntFunction<Group> groups) {
    Chunk[] chunks = new Chunk[(groupCount + CHUNK - 1) / CHUNK];
    Parallel.setAll(
        chunks, threads, c -> chunk(c * CHUNK, Math.min(groupCount, (c + 1) * CHUNK), groups));
    int entries = Arrays.stream(chunks).mapToInt(chunk -> chunk.rows.length).sum();
    DMatrixSparseCSC matrix =
        new DMatrixSparseCSC(
            rowCount, Arrays.stream(chunks).mapToInt(chunk -> chunk.heights.length).sum(), entries);
    int column = 0;
    for (Chunk chunk : chunks) {
      System.arraycopy(chunk.rows, 0, matrix.nz_rows, matrix.col_idx[column], chunk.rows.length);
      System.arraycopy(
          chunk.values, 0, matrix.nz_values, matrix.col_idx[column], chunk.rows.length);
      for (int height : chunk.heights) {
        matrix.col_idx[column + 1] = matrix.col_idx[column] + height;
        column++;
      }
    }
    matrix.nz_length = entries;
    matrix.indicesSorted = false;
    return matrix;
  }

  private static Chunk chunk(int from, int to, IntFunction<Group> all) {
    List<Group> groups = IntStream.range(from, to).mapToObj(all).toList();
    int[] heights = new int[groups.stream().mapToInt(group -> group.columns.length).sum()];
    int[] rows =
        new int[groups.stream().mapToInt(group -> group.columns.length * group.rows.length).sum()];
    double[] values = new double[rows.length];
    int column = 0;
    int next = 0;
    for (Group group : groups) {
      for (double[] entries : group.columns) {
        // 45ε: an entry that is 0 but for round-off.
        double negligible = 1e-14 * Vectors.norm(entries);
        for (int i = 0; i < entries.length; i++) {
          if (Math.abs(entries[i]) > negligible) {
            rows[next] = group.rows[i];
            values[next++] = entries[i];
            heights[column]++;
          }
        }
        column++;
      }
    }
    return new Chunk(heights, Arrays.copyOf(rows, next), Arrays.copyOf(values, next));
  }
}
