package org.c1vem.elements2d.internal;

import java.util.function.Function;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * {@link VirtualSpace} at order 2, in closed form: Π²₂v follows from the mean Hessian and the
 * vertex means. What only lower-order terms and traces need comes from the facets' maps, on demand.
 */
public final class QuadraticSpace implements LocalSpace {
  private final DofLayout layout;
  private final PolynomialBasis basis;
  private final DMatrixRMaj[][] hessian;
  private final DMatrixRMaj basisDofs;
  private final DMatrixRMaj projection;
  private final Function<Polytope, EntityMaps> facetMaps;
  private volatile DMatrixRMaj @Nullable [] gradient;

  /** Builds the space from the mean of ∇²v, given as one-row operators. */
  public QuadraticSpace(
      Polytope cell, DMatrixRMaj[][] hessian, Function<Polytope, EntityMaps> facetMaps) {
    this.hessian = hessian;
    this.facetMaps = facetMaps;
    layout = PaperLayout.of(cell.dimension(), 2);
    basis = PolynomialBasis.monomials(cell, 2);
    basisDofs = new DMatrixRMaj(layout.size(cell), basis.size());
    projection = new DMatrixRMaj(basis.size(), layout.size(cell));
    project(cell, evaluateBasis(cell));
  }

  /** Fills the basis's degrees of freedom, and returns its mean over the vertices. */
  private double[] evaluateBasis(Polytope cell) {
    int d = cell.dimension();
    int size = basis.size();
    int vertices = cell.count(0);
    double scale = 1 / cell.diameter();
    double[] mean = new double[size];
    for (int v = 0; v < vertices; v++) {
      double[] values = basis.values(cell.vertex(v));
      int row = v * (d + 1) * size;
      for (int n = 0; n < size; n++) {
        basisDofs.data[row + n] = values[n];
        mean[n] += values[n];
      }
      for (int i = 0, n = d + 1; i < d; i++) {
        basisDofs.data[row + (1 + i) * size + 1 + i] = scale;
        for (int j = i; j < d; j++, n++) {
          basisDofs.data[row + (1 + i) * size + n] += scale * values[1 + j];
          basisDofs.data[row + (1 + j) * size + n] += scale * values[1 + i];
        }
      }
    }
    for (int n = 0; n < size; n++) {
      mean[n] /= vertices;
    }
    return mean;
  }

  private void project(Polytope cell, double[] mean) {
    int d = cell.dimension();
    int dofs = projection.numCols;
    double h = cell.diameter();
    double share = 1.0 / cell.count(0);
    double[] p = projection.data;
    for (int first = 0; first < dofs; first += d + 1) {
      p[first] = share;
      for (int i = 1; i <= d; i++) {
        p[i * dofs + first + i] = h * share;
      }
    }
    for (int i = 0, n = d + 1; i < d; i++) {
      for (int j = i; j < d; j++, n++) {
        double factor = i == j ? h * h / 2 : h * h;
        double[] second = hessian[i][j].data;
        double constant = 2 * mean[1 + i] * mean[1 + j] - mean[n];
        for (int c = 0; c < dofs; c++) {
          double coefficient = factor * second[c];
          p[n * dofs + c] = coefficient;
          p[(1 + i) * dofs + c] -= coefficient * mean[1 + j];
          p[(1 + j) * dofs + c] -= coefficient * mean[1 + i];
          p[c] += coefficient * constant;
        }
      }
    }
    for (int first = 0; first < dofs; first += d + 1) {
      for (int i = 1; i <= d; i++) {
        p[first + i] -= h * share * mean[i];
      }
    }
  }

  @Override
  public Polytope cell() {
    return basis.polytope();
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public DofLayout layout() {
    return layout;
  }

  @Override
  public PolynomialBasis basis() {
    return basis;
  }

  @Override
  public DMatrixRMaj basisDofs() {
    return basisDofs;
  }

  @Override
  public DMatrixRMaj projection() {
    return projection;
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return hessian[i][j];
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    DMatrixRMaj[] known = gradient;
    if (known == null) {
      Polytope cell = cell();
      int d = cell.dimension();
      LocalSpace general =
          new VirtualSpace(cell, 2, cell.facets().stream().map(facetMaps).toList());
      DMatrixRMaj toOrthonormal =
          CommonOps_DDRM.extract(basis.moments(cell, 1), 0, d + 1, 0, d + 1);
      known = new DMatrixRMaj[d];
      for (int axis = 0; axis < d; axis++) {
        known[axis] = Dense.solve(toOrthonormal, general.gradient(axis));
      }
      gradient = known;
    }
    return known[i];
  }

  @Override
  public DMatrixRMaj trace(int facet) {
    return VirtualSpace.onCellDofs(
        layout, cell(), facet, facetMaps.apply(cell().facets().get(facet)).value());
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    Polytope side = cell().facets().get(facet);
    return VirtualSpace.onCellDofs(
        layout, cell(), facet, facetMaps.apply(side).slope(side.normal(0)));
  }
}
