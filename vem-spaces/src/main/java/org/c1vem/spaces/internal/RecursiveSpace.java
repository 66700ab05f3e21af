package org.c1vem.spaces.internal;

import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The virtual space of any recipe, on a polygon or polyhedron. */
public final class RecursiveSpace implements LocalSpace {
  /** The largest entry of Π²_m(basis) − I that round-off is allowed to leave. */
  private static final double LARGEST_DEFECT = 1e-3;

  private final Recipe recipe;
  private final PolynomialBasis basis;
  private final DofLayout layout;
  private final List<EntityMaps> facets;
  private final DMatrixRMaj basisDofs;
  private final Projectors projectors;

  public RecursiveSpace(Polytope cell, Recipe recipe) {
    recipe.moments().requireEnoughFor(recipe.order());
    this.recipe = recipe;
    facets = cell.facets().stream().map(recipe::facetMaps).toList();
    ByParts parts = new ByParts(cell, recipe, facets);
    basis = parts.basis;
    layout = parts.layout;
    basisDofs = layout.dofsOf(basis);
    projectors = Projectors.of(parts);
    removeDefect();
  }

  /** Returns how far a cell's faces are from planar, relative to its diameter. */
  static double warp(Polytope cell) {
    double largest = 0;
    for (int f = 0; cell.dimension() == 3 && f < cell.count(2); f++) {
      Polytope face = cell.facets().get(f);
      for (int v = 1; v < face.count(0); v++) {
        largest =
            Math.max(
                largest,
                Math.abs(
                    Vectors.dot(face.normal(0), Vectors.minus(face.vertex(v), face.vertex(0)))));
      }
    }
    return largest / cell.diameter();
  }

  /**
   * Round-off on thin cells, and warped faces, keep the operators from being exact on P_m. This
   * subtracts each one's error on Π²_m v, which changes nothing on an exact cell.
   */
  private void removeDefect() {
    int size = projection().numRows;
    DMatrixRMaj identity = CommonOps_DDRM.identity(size);
    DMatrixRMaj dofs = Dense.columns(basisDofs, 0, size);
    DMatrixRMaj image = CommonOps_DDRM.mult(projection(), dofs, null);
    double defect = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(image, identity, null));
    if (!(defect <= LARGEST_DEFECT) && !(warp(cell()) > 1e-12 && defect < 0.5)) {
      throw new ComputationException(
          "the cell is too thin or too warped for order "
              + order()
              + ": its projector misses polynomials by "
              + Messages.number(defect, 2));
    }
    CommonOps_DDRM.invert(image);
    projection().setTo(CommonOps_DDRM.mult(image, projection(), null));
    makeExact(dofs, value(), identity);
    for (int i = 0; i < cell().dimension(); i++) {
      makeExact(dofs, gradient(i), basis.derivative(i));
      for (int j = 0; j <= i; j++) {
        makeExact(dofs, hessian(i, j), basis.differentiate(basis.derivative(i), j));
      }
    }
  }

  private void makeExact(DMatrixRMaj dofs, DMatrixRMaj operator, DMatrixRMaj onBasis) {
    DMatrixRMaj defect = Dense.rows(Dense.columns(onBasis, 0, dofs.numCols), operator.numRows);
    CommonOps_DDRM.multAdd(-1, operator, dofs, defect);
    CommonOps_DDRM.multAdd(defect, projection(), operator);
  }

  @Override
  public Polytope cell() {
    return basis.polytope();
  }

  @Override
  public int order() {
    return recipe.order();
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
    return projectors.elliptic();
  }

  @Override
  public DMatrixRMaj value() {
    return projectors.value();
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return projectors.gradient()[i];
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return projectors.hessian()[i][j];
  }

  @Override
  public DMatrixRMaj trace(int facet) {
    return onCellDofs(layout, cell(), facet, facets.get(facet).value());
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    return normalTrace(recipe, cell(), facet, facets.get(facet));
  }

  static DMatrixRMaj normalTrace(Recipe recipe, Polytope cell, int facet, EntityMaps maps) {
    DMatrixRMaj slope = maps.slope(cell.facets().get(facet).normal(0));
    return onCellDofs(
        recipe.moments().layout, cell, facet, Dense.rows(slope, recipe.normalTraceSize()));
  }

  /** Extends an operator on a facet's degrees of freedom to all of the cell's. */
  static DMatrixRMaj onCellDofs(DofLayout layout, Polytope cell, int facet, DMatrixRMaj operator) {
    int[] places = ByParts.facetDofs(layout, cell, facet);
    DMatrixRMaj extended = new DMatrixRMaj(operator.numRows, layout.size(cell));
    for (int r = 0; r < operator.numRows; r++) {
      for (int j = 0; j < places.length; j++) {
        extended.set(r, places[j], operator.get(r, j));
      }
    }
    return extended;
  }
}
