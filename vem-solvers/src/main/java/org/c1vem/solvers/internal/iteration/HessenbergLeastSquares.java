package org.c1vem.solvers.internal.iteration;

import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;

/** Minimises ‖e₁ − Hy‖ for a Hessenberg matrix H that grows by columns, by Givens rotations. */
final class HessenbergLeastSquares {
  private final double[][] triangle;
  private final double[] cosines;
  private final double[] sines;
  private final double[] target;
  private int count;

  HessenbergLeastSquares(int capacity) {
    triangle = new double[capacity][];
    cosines = new double[capacity];
    sines = new double[capacity];
    target = new double[capacity + 1];
    target[0] = 1;
  }

  /** Takes over the next column, down to its subdiagonal entry. */
  void add(double[] column) {
    for (int i = 0; i < count; i++) {
      double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
      column[i] = upper;
    }
    double length = Math.hypot(column[count], column[count + 1]);
    cosines[count] = column[count] / length;
    sines[count] = column[count + 1] / length;
    column[count] = length;
    target[count + 1] = -sines[count] * target[count];
    target[count] *= cosines[count];
    triangle[count++] = column;
  }

  double residual() {
    return Math.abs(target[count]);
  }

  double[] solution() {
    double[] y = Arrays.copyOf(target, count);
    for (int j = count - 1; j >= 0; j--) {
      y[j] /= triangle[j][j];
      Vectors.addScaled(y, -y[j], triangle[j], 0, j);
    }
    return y;
  }
}
