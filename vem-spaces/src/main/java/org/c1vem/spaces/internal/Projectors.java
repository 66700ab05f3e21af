package org.c1vem.spaces.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of the recursion: the projectors of the enhanced C¹ space on a polygon or polyhedron,
 * from those of its facets. Derivatives are along the polytope's tangents.
 *
 * @param hessian Π⁰ ∇²v
 * @param elliptic Π²_m v
 * @param value Π⁰ v
 * @param gradient Π⁰ ∇v, which is not the gradient of Π⁰ v
 */
record Projectors(
    DMatrixRMaj[][] hessian, DMatrixRMaj elliptic, DMatrixRMaj value, DMatrixRMaj[] gradient) {
  static Projectors of(ByParts parts) {
    Recipe recipe = parts.recipe;
    int m = recipe.order();
    DMatrixRMaj[] valueTerms =
        parts.boundaryTerms(EntityMaps::value, Math.max(recipe.gradient(), recipe.hessian() - 1));
    DMatrixRMaj[][] hessian =
        hessian(parts, valueTerms, parts.withMoments(new DMatrixRMaj(0, parts.dofs), m - 4), m - 2);
    DMatrixRMaj elliptic = elliptic(parts, hessian);
    DMatrixRMaj moments = parts.withMoments(elliptic, recipe.highestDegree());
    return new Projectors(
        recipe.hessian() == m - 2 ? hessian : hessian(parts, valueTerms, moments, recipe.hessian()),
        elliptic,
        Dense.rows(moments, parts.size(recipe.value())),
        parts.gradient(valueTerms, moments, recipe.gradient()));
  }

  private static DMatrixRMaj[][] hessian(
      ByParts parts, DMatrixRMaj[] valueTerms, DMatrixRMaj moments, int degree) {
    DMatrixRMaj[] gradientMoments = parts.gradient(valueTerms, moments, degree - 1);
    DMatrixRMaj[][] hessian = new DMatrixRMaj[parts.polytope.dimension()][];
    for (int a = 0; a < hessian.length; a++) {
      double[] tangent = parts.polytope.tangent(a);
      hessian[a] =
          parts.gradient(
              parts.boundaryTerms(facet -> facet.slope(tangent), degree),
              gradientMoments[a],
              degree);
      for (int b = 0; b < a; b++) {
        CommonOps_DDRM.add(0.5, hessian[a][b], 0.5, hessian[b][a], hessian[a][b]);
        hessian[b][a] = hessian[a][b];
      }
    }
    return hessian;
  }

  private static DMatrixRMaj elliptic(ByParts parts, DMatrixRMaj[][] hessian) {
    EllipticProjection projection = new EllipticProjection(parts.size(parts.recipe.order()));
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
