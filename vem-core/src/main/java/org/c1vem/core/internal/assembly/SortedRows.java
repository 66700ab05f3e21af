package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import org.c1vem.core.internal.numbering.Unknowns;
import org.ejml.data.DMatrixSparseCSC;

/** A cell's rows in the order of the system's, so that one sweep of a column finds them all. */
final class SortedRows {
  private final int[] rows;

  /** The place of each row in the cell's matrix, and in the latest column of the system's. */
  private final int[] places;

  private final int[] found;

  SortedRows(Unknowns unknowns, int[] cellNodes) {
    long[] blocks = new long[cellNodes.length];
    int[] starts = new int[cellNodes.length + 1];
    int count = 0;
    int size = 0;
    for (int node : cellNodes) {
      int block = unknowns.blockOf(node);
      if (block >= 0) {
        blocks[count] = (long) unknowns.blockStarts()[block] << 32 | count;
        size += unknowns.width(node);
        starts[++count] = size;
      }
    }
    Arrays.sort(blocks, 0, count);
    rows = new int[size];
    places = new int[size];
    found = new int[size];
    for (int b = 0, next = 0; b < count; b++) {
      int row = (int) (blocks[b] >> 32);
      for (int place = starts[(int) blocks[b]]; place < starts[(int) blocks[b] + 1]; place++) {
        rows[next] = row++;
        places[next++] = place;
      }
    }
  }

  /** Adds some of the cell's columns to consecutive ones of the system that share their pattern. */
  void addColumns(Contribution local, int place, int width, DMatrixSparseCSC matrix, int column) {
    int start = matrix.col_idx[column];
    int height = matrix.col_idx[column + 1] - start;
    int[] pattern = matrix.nz_rows;
    for (int i = 0, at = start; i < rows.length; i++, at++) {
      while (pattern[at] < rows[i]) {
        at++;
      }
      found[i] = at;
    }
    double[] values = matrix.nz_values;
    double[] source = local.matrix();
    for (int j = 0; j < width; j++) {
      int from = (place + j) * local.vector().length;
      int shift = j * height;
      for (int i = 0; i < found.length; i++) {
        values[found[i] + shift] += source[from + places[i]];
      }
    }
  }
}
