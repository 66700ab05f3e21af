package org.c1vem.spaces.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of the recursion: the projectors of the enhanced C¹ space on a polygon or polyhedron,
 * from those of its facets. Derivatives are along the polytope's tangents.
 *
 * @param hessian Π⁰_{m−2} ∇²v
 * @param elliptic Π²_m v
 * @param value Π⁰_m v
 * @param gradient Π⁰_{m−1} ∇v, which is not the gradient of Π⁰_m v
 */
record Projectors(
    DMatrixRMaj[][] hessian, DMatrixRMaj elliptic, DMatrixRMaj value, DMatrixRMaj[] gradient) {
  static Projectors of(ByParts parts) {
    int m = parts.basis.degree();
    int k = parts.polytope.dimension();
    int firstMoment = parts.layout.offset(parts.polytope, k, 0);
    DMatrixRMaj moments = new DMatrixRMaj(parts.size(m - 4), parts.dofs);
    Dense.selectDofs(moments, moments.numRows, firstMoment);

    DMatrixRMaj[] valueTerms = parts.boundaryTerms(EntityMaps::value, m - 1);
    DMatrixRMaj[] gradientMoments = parts.gradient(valueTerms, moments, m - 3);
    DMatrixRMaj[][] hessian = new DMatrixRMaj[k][];
    for (int a = 0; a < k; a++) {
      double[] tangent = parts.polytope.tangent(a);
      hessian[a] =
          parts.gradient(
              parts.boundaryTerms(facet -> facet.slope(tangent), m - 2), gradientMoments[a], m - 2);
      for (int b = 0; b < a; b++) {
        CommonOps_DDRM.add(0.5, hessian[a][b], 0.5, hessian[b][a], hessian[a][b]);
        hessian[b][a] = hessian[a][b];
      }
    }
    DMatrixRMaj elliptic = elliptic(parts, hessian);

    // The enhancement: Π⁰_m v = Π²_m v + Π⁰_{m−4}(v − Π²_m v).
    DMatrixRMaj value = elliptic.copy();
    Dense.selectDofs(value, moments.numRows, firstMoment);
    return new Projectors(hessian, elliptic, value, parts.gradient(valueTerms, value, m - 1));
  }

  private static DMatrixRMaj elliptic(ByParts parts, DMatrixRMaj[][] hessian) {
    EllipticProjection projection = new EllipticProjection(parts.basis.size());
    DMatrixRMaj mean = parts.meanVertexBasis();
    projection.require(mean, parts.meanVertexValue());
    for (int a = 0; a < hessian.length; a++) {
      projection.require(
          CommonOps_DDRM.mult(mean, parts.derivatives[a], null),
          parts.meanVertexSlope(parts.polytope.tangent(a)));
      for (int b = 0; b <= a; b++) {
        DMatrixRMaj second = CommonOps_DDRM.mult(parts.derivatives[a], parts.derivatives[b], null);
        projection.fit(a == b ? 1 : Math.sqrt(2), second, hessian[a][b]);
      }
    }
    return projection.solve();
  }
}
