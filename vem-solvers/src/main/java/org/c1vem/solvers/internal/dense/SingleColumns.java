package org.c1vem.solvers.internal.dense;

import java.nio.FloatBuffer;

/** Columns stored in single precision. */
final class SingleColumns extends Columns {
  private final FloatBuffer data;

  SingleColumns(NativePanel panel, FloatBuffer data) {
    super(panel);
    this.data = data;
    for (int j = 0; j < panel.columns; j++) {
      panel.copy(j + j * panel.rows, panel.rows - j, data, origin(j) + j);
    }
  }

  @Override
  double get(int index) {
    return data.get(index);
  }

  @Override
  void subtractFour(double[] x, int j, int end, int c0, int c1, int c2, int c3) {
    double x0 = x[j];
    double x1 = x[j + 1];
    double x2 = x[j + 2];
    double x3 = x[j + 3];
    for (int i = j + 4; i < end; i++) {
      x[i] -=
          (data.get(c0 + i) * x0 + data.get(c1 + i) * x1)
              + (data.get(c2 + i) * x2 + data.get(c3 + i) * x3);
    }
  }

  @Override
  void subtractFourProducts(double[] x, int j, int end, int c0, int c1, int c2, int c3) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = j + 4; i < end; i++) {
      s0 += data.get(c0 + i) * x[i];
      s1 += data.get(c1 + i) * x[i];
      s2 += data.get(c2 + i) * x[i];
      s3 += data.get(c3 + i) * x[i];
    }
    x[j] -= s0;
    x[j + 1] -= s1;
    x[j + 2] -= s2;
    x[j + 3] -= s3;
  }
}
