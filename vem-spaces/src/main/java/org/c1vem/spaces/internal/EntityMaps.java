package org.c1vem.spaces.internal;

import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * What an edge or face passes up the recursion: maps from the degrees of freedom on its closure to
 * coefficients in its orthonormal basis.
 *
 * @param value the L² projection of v, of degree m or more
 * @param gradient the L² projection of each component of the ambient gradient, of degree m − 1 or
 *     more
 */
record EntityMaps(DMatrixRMaj value, DMatrixRMaj[] gradient) {

  /** Returns the derivative along a vector. */
  DMatrixRMaj slope(double[] direction) {
    return Matrices.combination(direction, gradient);
  }
}
