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
    for (int a = 0; a < n; a++) {
      int b = a + 1 == n ? 0 : a + 1;
      double[] from = cell.vertex(a);
      double[] to = cell.vertex(b);
      double ex = to[0] - from[0];
      double ey = to[1] - from[1];
      double length = Math.sqrt(ex * ex + ey * ey);
      double[] nu = cell.outwardNormal(a);
      double along = 1 / (length * cell.measure());
      double across = 0.5 * length / cell.measure();
      addEdge(xx.data, a, b, along * ex * nu[0], across * nu[0] * nu[0], nu);
      addEdge(xy.data, a, b, along * 0.5 * (ex * nu[1] + ey * nu[0]), across * nu[0] * nu[1], nu);
      addEdge(yy.data, a, b, along * ey * nu[1], across * nu[1] * nu[1], nu);
    }
    return new DMatrixRMaj[][] {{xx, xy}, {xy, yy}};
  }

  private static void addEdge(
      double[] row, int a, int b, double along, double across, double[] nu) {
    row[3 * a] -= along;
    row[3 * b] += along;
    for (int i = 0; i < 2; i++) {
      row[3 * a + 1 + i] += across * nu[i];
      row[3 * b + 1 + i] += across * nu[i];
    }
  }
}
