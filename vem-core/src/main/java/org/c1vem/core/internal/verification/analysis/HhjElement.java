package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One simplex of a face or cell, with the hybrid Hellan–Herrmann–Johnson element. Its unknowns are
 * a polynomial v of degree k, by its values at the nodes, and on each facet an outward slope g of
 * degree k − 1. Its Hessian H has degree k − 1 too, and (H, σ) = (∇²v, σ) + Σ (g − ∂v/∂n, nᵀσn) on
 * the facets. H = 0 only if v is affine, so there is no stabilisation and no penalty to choose.
 */
final class HhjElement {
  /** The corners in space, and the simplex in the plane of its face. */
  final double[][] corners;

  final Simplex simplex;
  private final LagrangeElement reference;

  HhjElement(LagrangeElement reference, Polytope entity, double[][] corners) {
    this.reference = reference;
    this.corners = corners;
    // Differences keep the digits of a small simplex far from the origin.
    double[][] flat =
        Vectors.rows(
            corners.length,
            i -> SubTriangulation.inPlane(entity, Vectors.minus(corners[i], corners[0])));
    simplex = Simplex.of(reference.dimension == corners[0].length ? corners : flat, false);
    if (!(simplex.measure() > 0)) {
      throw new ComputationException("a simplex of its sub-mesh is flat");
    }
  }

  /** Returns the points of a simplex that the bits choose. */
  static List<Integer> part(int[] corners, int bits) {
    return IntStream.range(0, corners.length)
        .filter(i -> (bits >> i & 1) == 1)
        .mapToObj(i -> corners[i])
        .toList();
  }

  /** Returns the coefficients of v, from the unknowns (rows) of some functions (columns). */
  DMatrixRMaj value(DMatrixRMaj unknowns) {
    return CommonOps_DDRM.mult(
        reference.coefficients, Matrices.rows(unknowns, 0, reference.nodes.length), null);
  }

  /** Returns the coefficients of each component of the gradient, from those of v. */
  DMatrixRMaj[] gradient(DMatrixRMaj value) {
    DMatrixRMaj[] gradient = new DMatrixRMaj[reference.dimension];
    for (int i = 0; i < gradient.length; i++) {
      int axis = i;
      double[] direction =
          IntStream.rangeClosed(1, gradient.length)
              .mapToDouble(a -> simplex.gradients()[a][axis])
              .toArray();
      DMatrixRMaj derivative =
          CommonOps_DDRM.extract(
              reference.basis.derivative(direction), 0, reference.lowerSize(), 0, value.numRows);
      gradient[i] = CommonOps_DDRM.mult(derivative, value, null);
    }
    return gradient;
  }

  /** Returns the coefficients of H, given the reference simplex's restrictions to its facets. */
  DMatrixRMaj[][] hessian(DMatrixRMaj unknowns, DMatrixRMaj[] restrictions) {
    int d = reference.dimension;
    DMatrixRMaj[] gradient = gradient(value(unknowns));
    DMatrixRMaj[][] hessian = new DMatrixRMaj[d][];
    Arrays.setAll(hessian, i -> gradient(gradient[i]));
    for (int f = 0; f <= d; f++) {
      double[] normal = Vectors.times(-1, Vectors.unit(simplex.gradients()[f]));
      int size = restrictions[f].numRows;
      DMatrixRMaj jump = Matrices.rows(unknowns, reference.nodes.length + f * size, size);
      for (int i = 0; i < d; i++) {
        CommonOps_DDRM.multAdd(-normal[i], restrictions[f], gradient[i], jump);
      }
      DMatrixRMaj lifted = CommonOps_DDRM.multTransA(restrictions[f], jump, null);
      double facetOverCell = d * Vectors.norm(simplex.gradients()[f]);
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          CommonOps_DDRM.addEquals(hessian[i][j], facetOverCell * normal[i] * normal[j], lifted);
        }
      }
    }
    return hessian;
  }

  /** Adds to a matrix the integrals of the products of some polynomials. */
  void addProducts(DMatrixRMaj sum, DMatrixRMaj... components) {
    for (DMatrixRMaj component : components) {
      CommonOps_DDRM.multAddTransA(simplex.measure(), component, component, sum);
    }
  }

  /** As {@link #addProducts(DMatrixRMaj, DMatrixRMaj...)}, for symmetric tensors. */
  void addTensorProducts(DMatrixRMaj sum, DMatrixRMaj[][] tensor) {
    for (int i = 0; i < tensor.length; i++) {
      for (int j = 0; j <= i; j++) {
        CommonOps_DDRM.multAddTransA(
            (i == j ? 1 : 2) * simplex.measure(), tensor[i][j], tensor[i][j], sum);
      }
    }
  }
}
