package org.c1vem.spaces.internal;

import java.util.Arrays;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What an edge or face passes up the recursion: maps from the degrees of freedom on its closure to
 * coefficients in its orthonormal basis.
 *
 * @param value the L² projection of v, of degree m or more
 * @param gradient the L² projection of each component of the ambient gradient, of degree m − 1 or
 *     more
 */
record EntityMaps(DMatrixRMaj value, DMatrixRMaj[] gradient) {
  /** Takes the derivatives along the entity's tangents and then its normals. */
  static EntityMaps inFrame(Polytope entity, DMatrixRMaj value, DMatrixRMaj... derivatives) {
    int k = entity.dimension();
    DMatrixRMaj[] gradient = new DMatrixRMaj[derivatives.length];
    Arrays.setAll(gradient, i -> derivatives[0].createLike());
    for (int a = 0; a < derivatives.length; a++) {
      double[] direction = a < k ? entity.tangent(a) : entity.normal(a - k);
      for (int i = 0; i < gradient.length; i++) {
        CommonOps_DDRM.addEquals(gradient[i], direction[i], derivatives[a]);
      }
    }
    return new EntityMaps(value, gradient);
  }

  /** Returns the derivative along a vector. */
  DMatrixRMaj slope(double[] direction) {
    return Dense.combination(direction, gradient);
  }
}
