package org.c1vem.solvers.internal.dense;

/**
 * Finished columns of a triangular factor, packed from the diagonal down. Whatever their precision,
 * they are applied in double precision, so the preconditioner is a linear map.
 */
public abstract class Columns {
  private final int height;
  private final int width;

  Columns(Panel panel) {
    height = panel.rows;
    width = panel.columns;
  }

  static int entries(Panel panel) {
    return panel.rows * panel.columns - panel.columns * (panel.columns - 1) / 2;
  }

  /** Returns the index that row 0 of a column would have. */
  final int origin(int column) {
    return column * height - column * (column + 1) / 2;
  }

  abstract double get(int index);

  /** Subtracts from x[i], for j + 4 ≤ i < end, four columns times x[j], …, x[j + 3]. */
  abstract void subtractFour(double[] x, int j, int end, int c0, int c1, int c2, int c3);

  /** Subtracts from x[j], …, x[j + 3] four columns' products with x[i], for j + 4 ≤ i < end. */
  abstract void subtractFourProducts(double[] x, int j, int end, int c0, int c1, int c2, int c3);

  /** Takes these columns' part of a forward substitution; their first row is x[first]. */
  public final void forward(double[] x, int first) {
    int end = first + height;
    int grouped = width & ~3;
    for (int j = 0; j < width; j++) {
      int column = origin(j) - first;
      int stop = j < grouped ? first + (j | 3) + 1 : end;
      double value = x[first + j] / get(column + first + j);
      x[first + j] = value;
      for (int i = first + j + 1; i < stop; i++) {
        x[i] -= get(column + i) * value;
      }
      if (j % 4 == 3) {
        subtractFour(
            x,
            first + j - 3,
            end,
            origin(j - 3) - first,
            origin(j - 2) - first,
            origin(j - 1) - first,
            column);
      }
    }
  }

  /** Takes these columns' part of a backward substitution with the transposed factor. */
  public final void backward(double[] x, int first) {
    int end = first + height;
    int grouped = width & ~3;
    for (int j = width - 1; j >= 0; j--) {
      int column = origin(j) - first;
      if (j % 4 == 3) {
        subtractFourProducts(
            x,
            first + j - 3,
            end,
            origin(j - 3) - first,
            origin(j - 2) - first,
            origin(j - 1) - first,
            column);
      }
      int stop = j < grouped ? first + (j | 3) + 1 : end;
      double value = x[first + j];
      for (int i = first + j + 1; i < stop; i++) {
        value -= get(column + i) * x[i];
      }
      x[first + j] = value / get(column + first + j);
    }
  }
}
