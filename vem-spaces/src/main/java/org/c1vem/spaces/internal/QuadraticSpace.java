package org.c1vem.spaces.internal;

import java.util.Arrays;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The paper's space at order 2, in closed form: Π²₂v follows from the mean Hessian and the vertex
 * means. What only lower-order terms and traces need comes from the facets' maps, on demand. Only
 * the gradient is ever corrected.
 */
public final class QuadraticSpace extends DefinedSpace {
  private static final SpaceDefinition[] PAPER = {
    SpaceDefinition.paper(2, 2), SpaceDefinition.paper(3, 2)
  };

  /** The closed form assumes planar faces and is not corrected, so a warp may be only 450 ε. */
  private static final double PLANAR = 1e-13;

  /** The mean of ∇²v, as one-row operators. */
  private final DMatrixRMaj[][] hessian;

  // Computed on demand. Each is immutable, so a race between threads only repeats the work.
  private @Nullable PolynomialBasis basis;
  private @Nullable QuadraticProjector projector;
  private volatile DMatrixRMaj @Nullable [] gradient;

  public QuadraticSpace(Polytope cell, boolean corrected) {
    super(cell, PAPER[cell.dimension() - 2], corrected);
    hessian = cell.dimension() == 2 ? PolygonHessian.of(cell) : PolyhedronHessian.of(cell);
  }

  /** Returns whether the closed form holds for a cell and a layout. */
  public static boolean suits(Polytope cell, DofLayout layout) {
    MomentIndex paper = PAPER[cell.dimension() - 2].moments();
    return (layout.equals(paper.layout) || new MomentIndex(layout).equals(paper))
        && Conditioning.warp(cell) <= PLANAR;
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
  public boolean projectsByVertexMeans() {
    return true;
  }

  @Override
  public LocalSpace uncorrected() {
    return corrected ? new QuadraticSpace(cell, false) : this;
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

      LocalSpace general = new RecursiveSpace(cell, definition, corrected);
      known = new DMatrixRMaj[cell.dimension()];
      DMatrixRMaj change =
          CommonOps_DDRM.extract(
              basis().moments(cell, 1), 0, known.length + 1, 0, known.length + 1);

      Arrays.setAll(known, axis -> Matrices.solve(change, general.gradient(axis)).orElseThrow());
      gradient = known;
    }
    return known[i];
  }
}
