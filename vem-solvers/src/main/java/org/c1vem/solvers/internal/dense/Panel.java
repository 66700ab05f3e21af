package org.c1vem.solvers.internal.dense;

/**
 * A tall matrix stored by columns, of which only the entries on and below the diagonal matter.
 * Panels that meet in one operation come from the same {@link Storage}.
 */
public abstract class Panel {
  /** Narrower triangles are updated as squares, since a further call costs more than it saves. */
  private static final int SQUARE_WIDTH = 32;

  /** Narrower strips go column by column, several times as fast as OpenBLAS's own trsm. */
  private static final int STRIP_WIDTH = 12;

  public final int rows;
  public final int columns;

  Panel(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the entry at index {@code row + column * rows}. */
  public abstract double get(int index);

  public abstract void set(int index, double value);

  /** Adds {@code source[offset + i]} to {@code this[base + map[i]]}, for i in [from, to). */
  public abstract void scatter(int base, int[] map, int from, int to, Panel source, int offset);

  /** Gives back the memory. */
  public abstract void release();

  /** C −= ABᵀ, where C is m × n, A is m × k, and each is given by the index of its first entry. */
  abstract void subtractProduct(int at, int m, int n, int k, Panel a, int aAt, Panel b, int bAt);

  /** c = (c − Ab)/pivot, where A is the k columns before c, and b is part of a row of a panel. */
  abstract void finishColumn(int at, int m, int k, Panel b, int bAt, double pivot);

  /** Subtracts ABᵀ, where A and B are the rows of two panels from {@code firstRow} on. */
  public final void update(Panel a, Panel b, int firstRow) {
    updateLower(0, columns, rows, a.columns, a, b, firstRow);
  }

  /** Updates columns [from, to) from the diagonal down; row i of A and B is at offset + i. */
  private void updateLower(int from, int to, int endRow, int k, Panel a, Panel b, int offset) {
    boolean narrow = to - from <= SQUARE_WIDTH;
    int top = narrow ? from : to;
    if (top < endRow) {
      subtractProduct(
          top + from * rows, endRow - top, to - from, k, a, offset + top, b, offset + from);
    }
    if (!narrow) {
      int middle = middle(from, to);
      updateLower(from, middle, to, k, a, b, offset);
      updateLower(middle, to, to, k, a, b, offset);
    }
  }

  /** Splits near the middle, at a multiple of the width of a vector register. */
  private static int middle(int from, int to) {
    return from + (to - from + 8) / 16 * 8;
  }

  /** Overwrites the panel by columns of a Cholesky factor, unless a pivot is not positive. */
  public final boolean cholesky() {
    return cholesky(0, columns);
  }

  private boolean cholesky(int from, int to) {
    if (to - from > STRIP_WIDTH) {
      int middle = middle(from, to);
      if (!cholesky(from, middle)) {
        return false;
      }
      updateLower(middle, to, rows, middle - from, this, this, from * rows);
      return cholesky(middle, to);
    }
    for (int j = from; j < to; j++) {
      int diagonal = j + j * rows;
      double square = get(diagonal);
      for (int at = j + from * rows; at < diagonal; at += rows) {
        double entry = get(at);
        square -= entry * entry;
      }
      if (!(square > 0)) {
        return false;
      }
      set(diagonal, Math.sqrt(square));
      finishColumn(diagonal + 1, rows - j - 1, j - from, this, j + from * rows, get(diagonal));
    }
    return true;
  }

  /** Multiplies the rows below the top square by T⁻ᵀ, for the top triangle T of another panel. */
  final void divideBy(Panel triangle, int from, int to) {
    int m = rows - columns;
    if (to - from > STRIP_WIDTH) {
      int middle = middle(from, to);
      divideBy(triangle, from, middle);
      subtractProduct(
          columns + middle * rows,
          m,
          to - middle,
          middle - from,
          this,
          columns + from * rows,
          triangle,
          middle + from * rows);
      divideBy(triangle, middle, to);
      return;
    }
    for (int j = from; j < to; j++) {
      finishColumn(
          columns + j * rows, m, j - from, triangle, j + from * rows, triangle.get(j + j * rows));
    }
  }
}
