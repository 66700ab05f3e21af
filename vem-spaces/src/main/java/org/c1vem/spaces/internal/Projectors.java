package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of the recursion: the projectors of the enhanced C¹ space on a polygon or polyhedron,
 * from those of its facets. Derivatives are along the polytope's tangents.
 *
 * @param vertexMeans the mean over the vertices of each basis function
 * @param lowHessian Π⁰_{m−2} ∇²v
 * @param elliptic Π²_m v
 */
record Projectors(
    ByParts parts, DMatrixRMaj vertexMeans, DMatrixRMaj[][] lowHessian, DMatrixRMaj elliptic) {
  static Projectors of(Polytope polytope, SpaceDefinition definition) {
    ByParts parts = new ByParts(polytope, definition);
    int m = definition.order();
    DMatrixRMaj[][] hessian =
        hessian(parts, parts.withMoments(new DMatrixRMaj(0, parts.dofs), m - 4), m - 2);
    DMatrixRMaj means = parts.meanVertexBasis();
    return new Projectors(parts, means, hessian, elliptic(parts, means, hessian));
  }

  /** Computes Π⁰ v. */
  DMatrixRMaj value() {
    return parts.withMoments(elliptic, parts.definition.value());
  }

  /** Computes Π⁰ ∇v, which is not the gradient of Π⁰ v. */
  DMatrixRMaj[] gradient() {
    int degree = parts.definition.gradient();
    return parts.gradient(EntityMaps::value, parts.withMoments(elliptic, degree - 1), degree);
  }

  /** Returns Π⁰ ∇²v. */
  DMatrixRMaj[][] hessian() {
    int degree = parts.definition.hessian();
    return degree == parts.definition.order() - 2
        ? lowHessian
        : hessian(parts, parts.withMoments(elliptic, degree - 2), degree);
  }

  private static DMatrixRMaj[][] hessian(ByParts parts, DMatrixRMaj moments, int degree) {
    DMatrixRMaj[] gradientMoments = parts.gradient(EntityMaps::value, moments, degree - 1);
    DMatrixRMaj[][] hessian = new DMatrixRMaj[parts.polytope.dimension()][];
    for (int a = 0; a < hessian.length; a++) {
      double[] tangent = parts.polytope.tangent(a);
      hessian[a] = parts.gradient(facet -> facet.slope(tangent), gradientMoments[a], degree);
      for (int b = 0; b < a; b++) {
        CommonOps_DDRM.add(0.5, hessian[a][b], 0.5, hessian[b][a], hessian[a][b]);
        hessian[b][a] = hessian[a][b];
      }
    }
    return hessian;
  }

  private static DMatrixRMaj elliptic(ByParts parts, DMatrixRMaj mean, DMatrixRMaj[][] hessian) {
    int m = parts.definition.order();
    EllipticProjection projection = new EllipticProjection(parts.size(m));
    projection.require(mean, parts.vertexMean());
    for (int a = 0; a < hessian.length; a++) {
      projection.require(
          Products.times(mean, 1, parts.derivatives[a]),
          parts.vertexMean(parts.polytope.tangent(a)));
      for (int b = 0; b <= a; b++) {
        DMatrixRMaj second = new DMatrixRMaj(hessian[a][b].numRows, parts.size(m));
        Products.addUpper(second, 1, parts.derivatives[a], parts.derivatives[b], parts.size(m - 1));
        projection.fit(a == b ? 1 : Math.sqrt(2), second, hessian[a][b]);
      }
    }
    return projection.solve();
  }
}
