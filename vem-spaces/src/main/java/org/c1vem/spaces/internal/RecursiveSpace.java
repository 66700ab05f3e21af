package org.c1vem.spaces.internal;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The virtual space of any recipe, on a polygon or polyhedron. */
public final class RecursiveSpace implements LocalSpace {
  private final Recipe recipe;
  private final PolynomialBasis basis;
  private final DofLayout layout;
  private final DMatrixRMaj basisDofs;
  private final DMatrixRMaj projection;
  private final DMatrixRMaj[][] hessian;

  // A form with no lower-order terms never asks for these.
  private final Supplier<DMatrixRMaj> value;
  private final Supplier<DMatrixRMaj[]> gradient;

  /** The host keeps many spaces, and this is much of their size, so it is made again if need be. */
  private volatile WeakReference<Projectors> scaffold;

  public RecursiveSpace(Polytope cell, Recipe recipe) {
    recipe.moments().requireEnoughFor(recipe.order());
    this.recipe = recipe;
    Projectors projectors = Projectors.of(cell, recipe);
    scaffold = new WeakReference<>(projectors);
    basis = projectors.parts().basis;
    layout = projectors.parts().layout;
    basisDofs = layout.dofsOf(basis);
    Exactness exactness = new Exactness(basis, recipe.order(), basisDofs, projectors.elliptic());
    projection = exactness.projection;
    hessian = projectors.hessian();
    exactness.correctHessian(hessian);
    value = new Lazy<>(() -> exactness.correctValue(projectors().value()));
    gradient = new Lazy<>(() -> exactness.correctGradient(projectors().gradient()));
  }

  private Projectors projectors() {
    Projectors known = scaffold.get();
    if (known == null) {
      known = Projectors.of(cell(), recipe);
      scaffold = new WeakReference<>(known);
    }
    return known;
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
    return onCellDofs(layout, cell(), facet, maps(facet).value());
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    return normalTrace(recipe, cell(), facet, maps(facet));
  }

  private EntityMaps maps(int facet) {
    return projectors().parts().facets.get(facet);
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
