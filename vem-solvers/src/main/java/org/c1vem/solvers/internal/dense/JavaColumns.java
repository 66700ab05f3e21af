package org.c1vem.solvers.internal.dense;

/** Columns on the heap, packed from the diagonal down. */
final class JavaColumns implements Columns {
  private final int height;
  private final int width;
  private final double[] data;

  JavaColumns(JavaPanel panel) {
    height = panel.rows;
    width = panel.columns;
    data = new double[origin(width, height) + width];
    for (int j = 0; j < width; j++) {
      System.arraycopy(panel.data, j + j * height, data, origin(j, height) + j, height - j);
    }
  }

  /** Returns the index that row 0 of a column would have. */
  static int origin(int column, int height) {
    return column * height - column * (column + 1) / 2;
  }

  @Override
  public void forward(double[] x, int first) {
    forward(data, height, width, x, first);
  }

  static void forward(double[] data, int height, int width, double[] x, int first) {
    for (int j = 0; j < width; j++) {
      int column = origin(j, height);
      double value = x[first + j] / data[column + j];
      x[first + j] = value;
      for (int i = j + 1; i < height; i++) {
        x[first + i] -= data[column + i] * value;
      }
    }
  }

  @Override
  public void backward(double[] x, int first) {
    backward(data, height, width, x, first);
  }

  static void backward(double[] data, int height, int width, double[] x, int first) {
    for (int j = width - 1; j >= 0; j--) {
      int column = origin(j, height);
      double value = x[first + j];
      for (int i = j + 1; i < height; i++) {
        value -= data[column + i] * x[first + i];
      }
      x[first + j] = value / data[column + j];
    }
  }
}
