package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The mean of ∇²v over a polyhedron at order 2, from ∫_K ∇²v = Σ_F ∫_F ∇v ⊗ ν. */
final class PolyhedronHessian {
  private final DMatrixRMaj[][] hessian = new DMatrixRMaj[3][3];

  private PolyhedronHessian(int dofs) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = new DMatrixRMaj(1, dofs);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  static DMatrixRMaj[][] of(Polytope cell) {
    PolyhedronHessian mean = new PolyhedronHessian(4 * cell.count(0));
    for (int f = 0; f < cell.count(2); f++) {
      mean.addFace(
          cell.facets().get(f),
          cell.facetEntities(f, 0),
          Vectors.times(1 / cell.measure(), cell.outwardNormal(f)));
    }
    return mean.hessian;
  }

  /**
   * Along the face, ∫_F ∇v = Σ_e ν_e ∫_e v with v cubic on e. Across it, w = ∂v/∂n integrates as
   * Π¹₁w: its vertex mean, plus its mean gradient times the step from there to the barycentre.
   */
  private void addFace(Polytope face, int[] vertices, double[] outward) {
    int n = vertices.length;
    double[] normal = face.normal(0);
    double[][] points = new double[n][];
    for (int v = 0; v < n; v++) {
      points[v] = Vectors.minus(face.vertex(v), face.vertex(0));
    }
    double[] step = new double[3];
    for (int v = 0; v < n; v++) {
      double[] next = points[(v + 1) % n];
      double share = Vectors.dot(Vectors.cross(points[v], next), normal) / (6 * face.measure());
      Vectors.addScaled(step, share - 1.0 / n, points[v]);
      Vectors.addScaled(step, share, next);
    }
    for (int a = 0; a < n; a++) {
      int b = (a + 1) % n;
      double[] edge = Vectors.minus(points[b], points[a]);
      double[] conormal = Vectors.cross(edge, normal);
      double across = 0.5 * (face.measure() / n + Vectors.dot(conormal, step));
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++) {
          double tangential = 0.5 * (conormal[i] * outward[j] + conormal[j] * outward[i]);
          double[] row = hessian[i][j].data;
          row[4 * vertices[a]] += 0.5 * tangential;
          row[4 * vertices[b]] += 0.5 * tangential;
          for (int axis = 0; axis < 3; axis++) {
            double normalPart = across * normal[i] * outward[j] * normal[axis];
            row[4 * vertices[a] + 1 + axis] += normalPart + tangential * edge[axis] / 12;
            row[4 * vertices[b] + 1 + axis] += normalPart - tangential * edge[axis] / 12;
          }
        }
      }
    }
  }
}
