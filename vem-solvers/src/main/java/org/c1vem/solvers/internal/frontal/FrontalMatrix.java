package org.c1vem.solvers.internal.frontal;

import java.util.Arrays;
import java.util.Objects;
import org.c1vem.solvers.internal.dense.Panel;
import org.c1vem.solvers.internal.dense.Storage;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The values of a front. Its lower triangle is cut into panels of columns, each from its diagonal
 * down, so no allocation is large and each can be given back early. For LU a second one holds that
 * of the transpose.
 */
final class FrontalMatrix {
  final Front front;
  final int triangles;

  /** The first column of each panel, then the size of the front. */
  final int[] starts;

  final int pivotPanels;

  private final @Nullable Panel[][] panels;

  FrontalMatrix(Front front, int triangles) {
    this.front = front;
    this.triangles = triangles;
    // LU factors the top square of a panel in Java, which is slow for wide ones.
    int width = triangles == 1 ? 384 : 192;
    pivotPanels = (front.pivots + width - 1) / width;
    int boundaryPanels = (front.boundary() + width - 1) / width;
    starts = new int[pivotPanels + boundaryPanels + 1];
    divide(0, pivotPanels, front.pivots);
    divide(pivotPanels, boundaryPanels, front.boundary());
    panels = new Panel[triangles][count()];
  }

  /** Shares columns about equally among panels, in multiples of 16 except for the last. */
  private void divide(int first, int count, int columns) {
    for (int k = 1; k <= count; k++) {
      starts[first + k] = starts[first] + (k == count ? columns : (columns * k / count) & ~15);
    }
  }

  int count() {
    return starts.length - 1;
  }

  Panel panel(int triangle, int k) {
    return Objects.requireNonNull(panels[triangle][k]);
  }

  void allocate(int k, Storage storage) {
    for (int triangle = 0; triangle < triangles; triangle++) {
      panels[triangle][k] = storage.panel(front.size - starts[k], starts[k + 1] - starts[k]);
    }
  }

  void release(int k) {
    for (int triangle = 0; triangle < triangles; triangle++) {
      panel(triangle, k).release();
      panels[triangle][k] = null;
    }
  }

  /**
   * Sets the entries that the matrix, or for Cholesky its symmetric part, has in the pivots'
   * panels.
   */
  void assemble(ScaledMatrix matrix, AssemblyTree tree) {
    BlockPattern pattern = tree.pattern;
    int[] blocks = front.blocks;
    int[] firstRows = new int[blocks.length];
    for (int i = 1; i < blocks.length; i++) {
      firstRows[i] = firstRows[i - 1] + tree.sizeAt(blocks[i - 1]);
    }
    for (int i = 0, k = 0; i < front.pivotBlocks; i++) {
      int block = tree.dissection.order[blocks[i]];
      while (firstRows[i] >= starts[k + 1]) {
        k++;
      }
      for (int arc = pattern.firstArc[block], depth = 0; arc < pattern.firstArc[block + 1]; arc++) {
        int position = tree.dissection.position[pattern.target[arc]];
        if (position >= blocks[i]) {
          int row = firstRows[Arrays.binarySearch(blocks, i, blocks.length, position)];
          setBlock(matrix, block, arc, depth, row, firstRows[i], k);
        }
        depth += pattern.size(pattern.target[arc]);
      }
    }
  }

  /** Sets the block of an arc, whose rows begin at the given depth in the matrix's columns. */
  private void setBlock(
      ScaledMatrix matrix, int block, int arc, int depth, int row, int column, int k) {
    BlockPattern pattern = matrix.pattern;
    int[] tops = matrix.unscaled.col_idx;
    double[] values = matrix.unscaled.nz_values;
    int firstRow = pattern.starts[pattern.target[arc]];
    int height = pattern.size(pattern.target[arc]);
    for (int c = 0; c < pattern.size(block); c++) {
      if (column + c == starts[k + 1]) {
        k++;
      }
      int j = pattern.starts[block] + c;
      Panel lower = panel(0, k);
      int at = (column + c - starts[k]) * lower.rows + row - starts[k];
      for (int r = row == column ? c : 0; r < height; r++) {
        double scale = matrix.scale[firstRow + r];
        double entry = values[tops[j] + depth + r] * scale * matrix.scale[j];
        double mirrored =
            values[tops[firstRow + r] + pattern.mirror[arc] + c] * scale * matrix.scale[j];
        if (triangles == 1) {
          lower.set(at + r, 0.5 * (entry + mirrored));
        } else {
          lower.set(at + r, entry);
          panel(1, k).set(at + r, mirrored);
        }
      }
    }
  }

  /** Adds the columns of a child's Schur complement that fall in panel k. */
  void extendAdd(int k, FrontalMatrix child) {
    int[] map = child.front.rowsInParent;
    int found = Arrays.binarySearch(map, starts[k]);
    int source = child.pivotPanels;
    for (int j = found < 0 ? ~found : found; j < map.length && map[j] < starts[k + 1]; j++) {
      while (child.front.pivots + j >= child.starts[source + 1]) {
        source++;
      }
      int top = child.starts[source] - child.front.pivots;
      int base = (map[j] - starts[k]) * (front.size - starts[k]) - starts[k];
      int offset = (j - top) * (map.length - top) - top;
      for (int triangle = 0; triangle < triangles; triangle++) {
        panel(triangle, k).scatter(base, map, j, map.length, child.panel(triangle, source), offset);
      }
    }
  }

  /** Subtracts from panel k the product of the factored panel {@code pivot}. */
  void update(int k, int pivot) {
    for (int triangle = 0; triangle < triangles; triangle++) {
      panel(triangle, k)
          .update(
              panel(triangle, pivot),
              panel(triangles - 1 - triangle, pivot),
              starts[k] - starts[pivot]);
    }
  }
}
