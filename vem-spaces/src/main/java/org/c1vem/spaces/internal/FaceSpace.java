package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;

/** On a face in 3D, v is in the C¹ polygon space and ∂v/∂n in the H¹ space of degree m − 1. */
final class FaceSpace {
  private FaceSpace() {}

  static EntityMaps maps(Polytope face, SpaceDefinition definition) {
    Projectors trace = Projectors.of(face, definition);
    DMatrixRMaj[] along = trace.gradient();
    DMatrixRMaj across = normalDerivative(trace.parts(), trace.vertexMeans(), definition.order());
    DMatrixRMaj[] gradient = new DMatrixRMaj[3];
    for (int i = 0; i < 3; i++) {
      double[] frame = {face.tangent(0)[i], face.tangent(1)[i], face.normal(0)[i]};
      gradient[i] = Matrices.combination(frame, along[0], along[1], across);
    }
    return new EntityMaps(trace.value(), gradient);
  }

  /** Returns the projection of w = ∂v/∂n: its own moments, and beyond them those of Π¹_{m−1} w. */
  private static DMatrixRMaj normalDerivative(ByParts parts, DMatrixRMaj vertexMeans, int m) {
    double[] normal = parts.polytope.normal(0);
    DMatrixRMaj moments = parts.withMoments(new DMatrixRMaj(0, parts.dofs), m - 3, 0);
    DMatrixRMaj[] gradient = parts.gradient(edge -> edge.slope(normal), moments, m - 2);

    EllipticProjection projection = new EllipticProjection(parts.size(m - 1));
    projection.require(vertexMeans, parts.vertexMean(normal));
    for (int a = 0; a < 2; a++) {
      projection.fit(1, parts.derivatives[a], gradient[a]);
    }
    return parts.withMoments(projection.solve(), parts.definition.gradient(), 0);
  }
}
