package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** The mean of ∇²v over a polygon at order 2. */
final class PolygonHessian {
  private PolygonHessian() {}

  /** ∫_K ∇²v = Σ_e ∫_e ∇v ⊗ ν, where ∫_e ∇v = (v_b − v_a) t + |e| ν · (∇v_a + ∇v_b) ν / 2. */
  static DMatrixRMaj[][] of(Polytope cell) {
    int n = cell.count(0);
    DMatrixRMaj xx = new DMatrixRMaj(1, 3 * n);
    DMatrixRMaj xy = new DMatrixRMaj(1, 3 * n);
    DMatrixRMaj yy = new DMatrixRMaj(1, 3 * n);
    double twiceArea = 0;
    for (int v = 2; v < n; v++) {
      twiceArea +=
          offset(cell, 0, v - 1, 0) * offset(cell, 0, v, 1)
              - offset(cell, 0, v - 1, 1) * offset(cell, 0, v, 0);
    }
    for (int a = 0; a < n; a++) {
      int b = a + 1 == n ? 0 : a + 1;
      // |e| ν = ±(ey, −ex), with the sign of the area.
      double ex = offset(cell, a, b, 0);
      double ey = offset(cell, a, b, 1);
      double scale = 1 / ((ex * ex + ey * ey) * twiceArea);
      addEdge(xx.data, a, b, 2 * scale * ex * ey, scale * ey * ey, ex, ey);
      addEdge(xy.data, a, b, scale * (ey * ey - ex * ex), -scale * ex * ey, ex, ey);
      addEdge(yy.data, a, b, -2 * scale * ex * ey, scale * ex * ex, ex, ey);
    }
    return new DMatrixRMaj[][] {{xx, xy}, {xy, yy}};
  }

  private static double offset(Polytope cell, int from, int to, int axis) {
    return cell.coordinate(to, axis) - cell.coordinate(from, axis);
  }

  private static void addEdge(
      double[] row, int a, int b, double along, double across, double ex, double ey) {
    row[3 * a] -= along;
    row[3 * a + 1] += across * ey;
    row[3 * a + 2] -= across * ex;
    row[3 * b] += along;
    row[3 * b + 1] += across * ey;
    row[3 * b + 2] -= across * ex;
  }
}
