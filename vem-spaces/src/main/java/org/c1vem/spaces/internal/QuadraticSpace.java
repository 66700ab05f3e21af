package org.c1vem.spaces.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The paper's space at order 2, in closed form: Π²₂v follows from the mean Hessian and the vertex
 * means. What only lower-order terms and traces need comes from the facets' maps, on demand.
 */
public final class QuadraticSpace implements LocalSpace {
  private static final Recipe[] RECIPES = {Recipe.paper(2, 2), Recipe.paper(3, 2)};

  /** The closed form assumes planar faces; the general construction allows for a warp. */
  private static final double PLANAR = 1e-13;

  private final Recipe recipe;
  private final Polytope cell;

  /** The mean of ∇²v, as one-row operators. */
  private final DMatrixRMaj[][] hessian;

  // Computed on demand. Each is immutable, so a race between threads only repeats the work.
  private @Nullable PolynomialBasis basis;
  private @Nullable QuadraticProjector projector;
  private volatile DMatrixRMaj @Nullable [] gradient;

  public QuadraticSpace(Polytope cell) {
    this.cell = cell;
    recipe = RECIPES[cell.dimension() - 2];
    hessian = cell.dimension() == 2 ? PolygonHessian.of(cell) : PolyhedronHessian.of(cell);
  }

  /** Returns whether the closed form holds for a cell and a layout. */
  public static boolean suits(Polytope cell, DofLayout layout) {
    Moments paper = RECIPES[cell.dimension() - 2].moments();
    return (layout.equals(paper.layout) || new Moments(layout).equals(paper))
        && RecursiveSpace.warp(cell) <= PLANAR;
  }

  private QuadraticProjector projector() {
    QuadraticProjector known = projector;
    if (known == null) {
      known = new QuadraticProjector(cell, hessian);
      projector = known;
    }
    return known;
  }

  @Override
  public Polytope cell() {
    return cell;
  }

  @Override
  public boolean projectsByVertexMeans() {
    return true;
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public DofLayout layout() {
    return recipe.moments().layout;
  }

  @Override
  public PolynomialBasis basis() {

    PolynomialBasis known = basis;
    if (known == null) {
      known = PolynomialBasis.monomials(cell, 2);
      basis = known;
    }
    return known;
  }

  @Override
  public DMatrixRMaj basisDofs() {
    return projector().basisDofs;
  }

  @Override
  public DMatrixRMaj projection() {
    return projector().projection;
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return hessian[i][j];
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    DMatrixRMaj[] known = gradient;
    if (known == null) {

      int d = cell.dimension();
      LocalSpace general = new RecursiveSpace(cell, recipe);
      DMatrixRMaj toOrthonormal =
          CommonOps_DDRM.extract(basis().moments(cell, 1), 0, d + 1, 0, d + 1);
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
    return RecursiveSpace.onCellDofs(
        layout(), cell, facet, recipe.facetMaps(cell.facets().get(facet)).value());
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    return RecursiveSpace.normalTrace(
        recipe, cell, facet, recipe.facetMaps(cell.facets().get(facet)));
  }
}
