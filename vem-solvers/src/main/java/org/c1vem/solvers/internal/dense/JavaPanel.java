package org.c1vem.solvers.internal.dense;

/** A panel on the heap, with kernels in Java. */
final class JavaPanel extends Panel {
  final double[] data;

  JavaPanel(int rows, int columns) {
    super(rows, columns);
    data = new double[Math.multiplyExact(rows, columns)];
  }

  @Override
  public double get(int index) {
    return data[index];
  }

  @Override
  public void set(int index, double value) {
    data[index] = value;
  }

  @Override
  public void scatter(int base, int[] map, int from, int to, Panel source, int offset) {
    double[] values = ((JavaPanel) source).data;
    for (int i = from; i < to; i++) {
      data[base + map[i]] += values[offset + i];
    }
  }

  @Override
  public void release() {}

  @Override
  void subtractProduct(int at, int m, int n, int k, Panel a, int aAt, Panel b, int bAt) {
    int l = 0;
    for (; l + 4 <= k; l += 4) {
      for (int j = 0; j < n; j++) {
        subtractFour(at + j * rows, m, a, aAt + l * a.rows, b, bAt + j + l * b.rows);
      }
    }
    for (; l < k; l++) {
      for (int j = 0; j < n; j++) {
        subtractOne(at + j * rows, m, a, aAt + l * a.rows, b.get(bAt + j + l * b.rows));
      }
    }
  }

  private void subtractFour(int at, int m, Panel a, int a0, Panel b, int bAt) {
    double[] values = ((JavaPanel) a).data;
    double[] factors = ((JavaPanel) b).data;
    double b0 = factors[bAt];
    double b1 = factors[bAt + b.rows];
    double b2 = factors[bAt + 2 * b.rows];
    double b3 = factors[bAt + 3 * b.rows];
    int a1 = a0 + a.rows;
    int a2 = a1 + a.rows;
    int a3 = a2 + a.rows;
    for (int i = 0; i < m; i++) {
      data[at + i] -=
          (values[a0 + i] * b0 + values[a1 + i] * b1) + (values[a2 + i] * b2 + values[a3 + i] * b3);
    }
  }

  private void subtractOne(int at, int m, Panel a, int aAt, double factor) {
    double[] values = ((JavaPanel) a).data;
    for (int i = 0; i < m; i++) {
      data[at + i] -= values[aAt + i] * factor;
    }
  }

  @Override
  void finishColumn(int at, int m, int k, Panel b, int bAt, double pivot) {
    subtractProduct(at, m, 1, k, this, at - k * rows, b, bAt);
    for (int i = at; i < at + m; i++) {
      data[i] /= pivot;
    }
  }
}
