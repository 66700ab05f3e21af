package org.c1vem.spaces.internal;

import java.util.function.Function;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.kernel.VertexQuadratics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * {@link VirtualSpace} at order 2, in closed form: Π²₂v follows from the mean Hessian and the
 * vertex means. What only lower-order terms and traces need comes from the facets' maps, on demand.
 */
final class QuadraticSpace implements VertexQuadratics {
  private static final DofLayout[] LAYOUTS = {PaperLayout.of(2, 2), PaperLayout.of(3, 2)};

  private final DofLayout layout;
  private final Polytope cell;
  private final DMatrixRMaj[][] hessian;

  private final Function<Polytope, EntityMaps> facetMaps;

  // Computed on demand. Each is immutable, so a race between threads only repeats the work.
  private @Nullable PolynomialBasis basis;
  private @Nullable QuadraticProjector projector;
  private volatile DMatrixRMaj @Nullable [] gradient;

  /** Builds the space from the mean of ∇²v, given as one-row operators. */
  QuadraticSpace(Polytope cell, DMatrixRMaj[][] hessian, Function<Polytope, EntityMaps> facetMaps) {
    this.hessian = hessian;
    this.facetMaps = facetMaps;
    layout = LAYOUTS[cell.dimension() - 2];
    this.cell = cell;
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
  public int order() {
    return 2;
  }

  @Override
  public DofLayout layout() {
    return layout;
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
      LocalSpace general =
          new VirtualSpace(cell, 2, cell.facets().stream().map(facetMaps).toList());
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
