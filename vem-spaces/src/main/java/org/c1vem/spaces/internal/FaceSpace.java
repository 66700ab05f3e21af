package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** On a face in 3D, v is in the C¹ polygon space and ∂v/∂n in the H¹ space of degree m − 1. */
final class FaceSpace {
  private FaceSpace() {}

  static EntityMaps maps(Polytope face, Recipe recipe) {
    Projectors trace = Projectors.of(face, recipe);
    DMatrixRMaj[] gradient = trace.gradient();
    return EntityMaps.inFrame(
        face,
        trace.value(),
        gradient[0],
        gradient[1],
        normalDerivative(trace.parts(), trace.vertexMeans(), recipe.order()));
  }

  /** Returns the projection of w = ∂v/∂n: its own moments, and beyond them those of Π¹_{m−1} w. */
  private static DMatrixRMaj normalDerivative(ByParts parts, DMatrixRMaj vertexMeans, int m) {
    double[] normal = parts.polytope.normal(0);
    DMatrixRMaj moments = parts.withMoments(new DMatrixRMaj(0, parts.dofs), m - 3, 0);
    DMatrixRMaj[] gradient = parts.gradient(edge -> edge.slope(normal), moments, m - 2);

    EllipticProjection projection = new EllipticProjection(parts.size(m - 1));
    projection.require(vertexMeans, parts.meanVertexSlope(normal));
    for (int a = 0; a < 2; a++) {
      projection.fit(1, parts.derivatives[a], gradient[a]);
    }
    return parts.withMoments(projection.solve(), parts.recipe.gradient(), 0);
  }
}
