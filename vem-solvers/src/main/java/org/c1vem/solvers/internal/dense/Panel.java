package org.c1vem.solvers.internal.dense;

/**
 * A tall matrix stored by columns, of which only the entries on and below the diagonal matter.
 * Panels that meet in one operation come from the same {@link Storage}.
 */
public abstract class Panel {
  /** Narrower triangles are updated as squares, since a further call costs more than it saves. */
  private static final int SQUARE_WIDTH = 48;

  /**
   * Narrower strips go column by column, which beats OpenBLAS's trsm. Both widths affect only the
   * speed.
   */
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
    updateLower(0, columns, a.columns, a, b, firstRow);
  }

  /** Updates columns [from, to) from the diagonal down; row i of A and B is at offset + i. */
  private void updateLower(int from, int to, int k, Panel a, Panel b, int offset) {
    int end = rows - to > SQUARE_WIDTH && to - from > SQUARE_WIDTH ? to : rows;
    for (int j = from; j < to; j += SQUARE_WIDTH) {
      int width = Math.min(SQUARE_WIDTH, to - j);
      subtractProduct(j + j * rows, end - j, width, k, a, offset + j, b, offset + j);
    }
    if (end < rows) {
      subtractProduct(
          end + from * rows, rows - end, to - from, k, a, offset + end, b, offset + from);
    }
  }

  /**
   * Returns how many columns before a strip are applied, at its start, to as many after. The widths
   * are those of a recursive bisection, written as a loop because that compiles far sooner.
   */
  private static int span(int column) {
    return column % STRIP_WIDTH == 0 ? Integer.lowestOneBit(column / STRIP_WIDTH) * STRIP_WIDTH : 0;
  }

  /** Overwrites the panel by columns of a Cholesky factor, unless a pivot is not positive. */
  public final boolean cholesky() {
    for (int j = 0; j < columns; j++) {
      int span = span(j);
      if (span > 0) {
        updateLower(j, Math.min(columns, j + span), span, this, this, (j - span) * rows);
      }
      if (!choleskyColumn(j, j % STRIP_WIDTH)) {
        return false;
      }
    }
    return true;
  }

  private boolean choleskyColumn(int j, int pending) {
    int diagonal = j + j * rows;
    int rowStart = diagonal - pending * rows;
    double square = get(diagonal);
    for (int l = 0; l < pending; l++) {
      double entry = get(rowStart + l * rows);
      square -= entry * entry;
    }
    if (!(square > 0)) {
      return false;
    }
    double pivot = Math.sqrt(square);
    set(diagonal, pivot);
    finishColumn(diagonal + 1, rows - j - 1, pending, this, rowStart, pivot);
    return true;
  }

  /** Multiplies the rows below the top square by T⁻ᵀ, for the top triangle T of another panel. */
  final void divideBy(Panel triangle) {
    int m = rows - columns;
    for (int j = 0; j < columns; j++) {
      int top = columns + j * rows;
      int diagonal = j + j * rows;
      int span = span(j);
      if (span > 0) {
        int n = Math.min(span, columns - j);
        subtractProduct(top, m, n, span, this, top - span * rows, triangle, diagonal - span * rows);
      }
      int pending = j % STRIP_WIDTH;
      finishColumn(top, m, pending, triangle, diagonal - pending * rows, triangle.get(diagonal));
    }
  }
}
