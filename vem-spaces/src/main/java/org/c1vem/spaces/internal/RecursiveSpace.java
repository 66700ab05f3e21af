package org.c1vem.spaces.internal;

import java.util.List;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.machine.Lazy;
import org.c1vem.api.internal.math.Products;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The virtual space of any recipe, on a polygon or polyhedron. */
public final class RecursiveSpace implements LocalSpace {
  /** The largest entry of Π²_m(basis) − I that round-off is allowed to leave. */
  private static final double LARGEST_DEFECT = 1e-3;

  /** Below this defect E, the inverse of I − E is I + E to round-off. */
  private static final double SMALL_DEFECT = 1e-9;

  private final Recipe recipe;
  private final PolynomialBasis basis;
  private final DofLayout layout;
  private final List<EntityMaps> facets;
  private final DMatrixRMaj basisDofs;
  private final DMatrixRMaj projection;
  private final DMatrixRMaj[][] hessian;

  // A form with no lower-order terms never asks for these.
  private final Supplier<DMatrixRMaj> value;
  private final Supplier<DMatrixRMaj[]> gradient;

  public RecursiveSpace(Polytope cell, Recipe recipe) {
    recipe.moments().requireEnoughFor(recipe.order());
    this.recipe = recipe;
    facets = recipe.mapsOfFacets(cell);
    ByParts parts = new ByParts(cell, recipe, facets);
    basis = parts.basis;
    layout = parts.layout;
    basisDofs = layout.dofsOf(basis);
    Projectors projectors = Projectors.of(parts);
    projection = exactProjection(projectors.elliptic());
    hessian = projectors.hessian();
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        DMatrixRMaj second = new DMatrixRMaj(hessian[i][j].numRows, projection.numRows);
        Products.addUpper(
            second, 1, basis.derivative(j), basis.derivative(i), parts.size(recipe.order() - 1));
        makeExact(hessian[i][j], second);
      }
    }
    value = new Lazy<>(() -> exactValue(projectors.value()));
    gradient = new Lazy<>(() -> exactGradient(projectors.gradient()));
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
  private DMatrixRMaj exactProjection(DMatrixRMaj elliptic) {
    int size = elliptic.numRows;
    DMatrixRMaj error = CommonOps_DDRM.identity(size);
    Products.add(error, -1, elliptic, basisDofs, basisDofs.numRows);
    double defect = 0;
    for (double entry : error.data) {
      defect = Math.abs(entry) > defect || Double.isNaN(entry) ? Math.abs(entry) : defect;
    }
    if (!(defect <= LARGEST_DEFECT) && !(warp(cell()) > 1e-12 && defect < 0.5)) {
      throw new ComputationException(
          "the cell is too thin or too warped for order "
              + order()
              + ": its projector misses polynomials by "
              + Messages.number(defect, 2));
    }
    if (defect < SMALL_DEFECT) {
      DMatrixRMaj exact = elliptic.copy();
      Products.add(exact, 1, error, elliptic, size);
      return exact;
    }
    DMatrixRMaj image = CommonOps_DDRM.subtract(CommonOps_DDRM.identity(size), error, null);
    CommonOps_DDRM.invert(image);
    return Products.times(image, size, elliptic);
  }

  private DMatrixRMaj exactValue(DMatrixRMaj operator) {
    makeExact(operator, CommonOps_DDRM.identity(operator.numRows, projection.numRows));
    return operator;
  }

  private DMatrixRMaj[] exactGradient(DMatrixRMaj[] operators) {
    for (int i = 0; i < operators.length; i++) {
      makeExact(
          operators[i],
          Dense.rows(
              Dense.columns(basis.derivative(i), 0, projection.numRows), operators[i].numRows));
    }
    return operators;
  }

  /** Takes what the operator should give on P_m, and overwrites that with its error. */
  private void makeExact(DMatrixRMaj operator, DMatrixRMaj onBasis) {
    Products.add(onBasis, -1, operator, basisDofs, basisDofs.numRows);
    Products.add(operator, 1, onBasis, projection, projection.numRows);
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
    return projection;
  }

  @Override
  public DMatrixRMaj value() {
    return value.get();
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return gradient.get()[i];
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return hessian[i][j];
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
