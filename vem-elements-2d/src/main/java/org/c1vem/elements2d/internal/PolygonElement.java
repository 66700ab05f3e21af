package org.c1vem.elements2d.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** The C¹ virtual element of the paper's section 5.2. */
public final class PolygonElement implements Element {
  @Override
  public String name() {
    return "c1-polygon";
  }

  @Override
  public String description() {
    return "the paper's C¹ virtual element on any polygon";
  }

  @Override
  public boolean supports(int dimension, int order) {
    return dimension == 2 && order >= 2;
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public DofLayout layout(int dimension, int order) {
    return PaperLayout.of(dimension, order);
  }

  @Override
  public LocalSpace space(Polytope cell, int order) {
    return order == 2
        ? new QuadraticSpace(cell, meanHessian(cell), edge -> EdgeSpace.maps(edge, 2))
        : generalSpace(cell, order);
  }

  /** Returns the space by the construction that serves all orders. */
  public static LocalSpace generalSpace(Polytope cell, int order) {
    return new VirtualSpace(
        cell, order, cell.facets().stream().map(edge -> EdgeSpace.maps(edge, order)).toList());
  }

  /** ∫_K ∇²v = Σ_e ∫_e ∇v ⊗ ν, where ∫_e ∇v = (v_b − v_a) t + |e| ν · (∇v_a + ∇v_b) ν / 2. */
  private static DMatrixRMaj[][] meanHessian(Polytope cell) {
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
