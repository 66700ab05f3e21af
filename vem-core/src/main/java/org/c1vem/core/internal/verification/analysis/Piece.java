package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One simplex of a face or cell, with the hybrid Hellan–Herrmann–Johnson element. Its unknowns are
 * a polynomial v of degree k, by its values at the nodes, and on each facet an outward slope g of
 * degree k − 1. Its Hessian H has degree k − 1 too, and (H, σ) = (∇²v, σ) + Σ (g − ∂v/∂n, nᵀσn) on
 * the facets. H = 0 only if v is affine, so there is no stabilisation and no penalty to choose.
 */
final class Piece {
  final int[] corners;
  final double measure;
  private final ReferenceSimplex reference;
  private final SubMesh mesh;

  /** The gradient of each barycentric coordinate, along the tangents of the face or cell. */
  private final double[][] slopes;

  Piece(ReferenceSimplex reference, SubMesh mesh, Polytope entity, int[] corners) {
    this.reference = reference;
    this.mesh = mesh;
    this.corners = corners;
    int d = reference.dimension;
    double[][] sides = new double[d][d];
    for (int a = 0; a < d; a++) {
      double[] side = Vectors.minus(mesh.point(corners[a + 1]), mesh.point(corners[0]));
      Arrays.setAll(sides[a], i -> Vectors.dot(entity.tangent(i), side));
    }
    measure = Math.abs(Vectors.determinant(sides)) / (d == 2 ? 2 : 6);
    DMatrixRMaj inverse = new DMatrixRMaj(sides);
    if (!(measure > 0) || !CommonOps_DDRM.invert(inverse)) {
      throw new ComputationException("a simplex of its sub-mesh is flat");
    }
    slopes = new double[d + 1][d];
    for (int a = 0; a < d; a++) {
      slopes[a + 1] = CommonOps_DDRM.extractColumn(inverse, a, null).data;
      Vectors.addScaled(slopes[0], -1, slopes[a + 1]);
    }
  }

  /** Returns the points of a simplex that the bits choose. */
  static List<Integer> part(int[] corners, int bits) {
    return IntStream.range(0, corners.length)
        .filter(i -> (bits >> i & 1) == 1)
        .mapToObj(i -> corners[i])
        .toList();
  }

  /** Returns where the nodes of a simplex lie. */
  static double[][] nodes(ReferenceSimplex reference, SubMesh mesh, int[] corners) {
    double[][] nodes = new double[reference.nodes.length][];
    for (int n = 0; n < nodes.length; n++) {
      nodes[n] = mesh.point(corners[0]).clone();
      for (int i = 1; i < corners.length; i++) {
        double[] side = Vectors.minus(mesh.point(corners[i]), mesh.point(corners[0]));
        Vectors.addScaled(nodes[n], reference.nodes[n][i], side);
      }
    }
    return nodes;
  }

  /** Returns the barycentric coordinates of a point, for a piece of a cell. */
  double[] barycentric(double[] point) {
    double[] coordinates = Vectors.apply(slopes, Vectors.minus(point, mesh.point(corners[0])));
    coordinates[0] += 1;
    return coordinates;
  }

  /** Returns the coefficients of v, from the unknowns (rows) of some functions (columns). */
  DMatrixRMaj value(DMatrixRMaj unknowns) {
    return CommonOps_DDRM.mult(
        reference.coefficients, Energies.rows(unknowns, 0, reference.nodes.length), null);
  }

  /** Returns the coefficients of each component of the gradient, from those of v. */
  DMatrixRMaj[] gradient(DMatrixRMaj value) {
    DMatrixRMaj[] gradient = new DMatrixRMaj[reference.dimension];
    for (int i = 0; i < gradient.length; i++) {
      int axis = i;
      double[] direction =
          IntStream.rangeClosed(1, gradient.length).mapToDouble(a -> slopes[a][axis]).toArray();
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
      double[] normal = Vectors.times(-1, Vectors.unit(slopes[f]));
      int size = restrictions[f].numRows;
      DMatrixRMaj jump = Energies.rows(unknowns, reference.nodes.length + f * size, size);
      for (int i = 0; i < d; i++) {
        CommonOps_DDRM.multAdd(-normal[i], restrictions[f], gradient[i], jump);
      }
      DMatrixRMaj lifted = CommonOps_DDRM.multTransA(restrictions[f], jump, null);
      double facetOverCell = d * Vectors.norm(slopes[f]);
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
      CommonOps_DDRM.multAddTransA(measure, component, component, sum);
    }
  }

  /** As {@link #addProducts(DMatrixRMaj, DMatrixRMaj...)}, for symmetric tensors. */
  void addTensorProducts(DMatrixRMaj sum, DMatrixRMaj[][] tensor) {
    for (int i = 0; i < tensor.length; i++) {
      for (int j = 0; j <= i; j++) {
        CommonOps_DDRM.multAddTransA((i == j ? 1 : 2) * measure, tensor[i][j], tensor[i][j], sum);
      }
    }
  }
}
