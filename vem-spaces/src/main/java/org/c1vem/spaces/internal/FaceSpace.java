package org.c1vem.spaces.internal;

import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** On a face in 3D, v is in the C¹ polygon space and ∂v/∂n in the H¹ space of degree m − 1. */
final class FaceSpace {
  private FaceSpace() {}

  static EntityMaps maps(Polytope face, int order) {
    List<EntityMaps> edges =
        face.facets().stream().map(edge -> EdgeSpace.maps(edge, order)).toList();
    ByParts parts = new ByParts(face, order, edges);
    Projectors trace = Projectors.of(parts);
    DMatrixRMaj[] inFrame = {
      trace.gradient()[0], trace.gradient()[1], normalDerivative(parts, order)
    };
    DMatrixRMaj[] gradient = new DMatrixRMaj[3];
    for (int i = 0; i < 3; i++) {
      gradient[i] =
          Dense.combination(
              new double[] {face.tangent(0)[i], face.tangent(1)[i], face.normal(0)[i]}, inFrame);
    }
    return new EntityMaps(trace.value(), gradient);
  }

  /** Returns Π⁰_{m−1} w = Π¹_{m−1} w + Π⁰_{m−3}(w − Π¹_{m−1} w), for w = ∂v/∂n. */
  private static DMatrixRMaj normalDerivative(ByParts parts, int m) {
    double[] normal = parts.polytope.normal(0);
    int firstMoment = parts.layout.offset(parts.polytope, 2, 0) + parts.size(m - 4);
    DMatrixRMaj moments = new DMatrixRMaj(parts.size(m - 3), parts.dofs);
    Dense.selectDofs(moments, moments.numRows, firstMoment);
    DMatrixRMaj[] gradient =
        parts.gradient(parts.boundaryTerms(edge -> edge.slope(normal), m - 2), moments, m - 2);

    EllipticProjection projection = new EllipticProjection(parts.size(m - 1));
    projection.require(parts.meanVertexBasis(), parts.meanVertexSlope(normal));
    for (int a = 0; a < 2; a++) {
      projection.fit(1, parts.derivatives[a], gradient[a]);
    }
    DMatrixRMaj value = projection.solve();
    Dense.selectDofs(value, moments.numRows, firstMoment);
    return value;
  }
}
