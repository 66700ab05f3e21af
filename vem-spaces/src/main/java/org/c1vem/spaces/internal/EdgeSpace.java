package org.c1vem.spaces.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The start of the recursion: on an edge, v and its normal derivatives are the polynomials that
 * have the given derivatives at the ends and the given moments.
 */
final class EdgeSpace {
  private static final Map<Integer, Hermite> KNOWN = new ConcurrentHashMap<>();

  /** From the start's derivatives, the end's, and the moments, to w and w′ on the unit segment. */
  private record Hermite(DMatrixRMaj value, DMatrixRMaj slope) {}

  private EdgeSpace() {}

  private static Hermite hermite(int size, int conditionsPerEnd) {
    PolynomialBasis basis =
        Polytope.entity(new double[] {0, 0}, new double[] {1, 0}).orthonormalBasis(size - 1);
    DMatrixRMaj functionals = new DMatrixRMaj(size, size);
    for (int end = 0; end < 2; end++) {
      DMatrixRMaj row = DMatrixRMaj.wrap(1, size, basis.values(new double[] {end, 0}));
      for (int j = 0; j < conditionsPerEnd; j++) {
        CommonOps_DDRM.insert(row, functionals, end * conditionsPerEnd + j, 0);
        row = CommonOps_DDRM.mult(row, basis.derivative(0), null);
      }
    }
    for (int r = 2 * conditionsPerEnd; r < size; r++) {
      functionals.set(r, r - 2 * conditionsPerEnd, 1);
    }
    DMatrixRMaj value = Dense.solve(functionals, CommonOps_DDRM.identity(size));
    return new Hermite(value, basis.differentiate(value, 0));
  }

  /** Returns the number of coefficients of v, or of its derivative along a normal. */
  static int size(Moments moments, int... normal) {
    return 2 * (moments.vertexOrder() + 1 - normal.length) + moments.degree(1, normal) + 1;
  }

  static EntityMaps maps(Polytope edge, Moments moments) {
    int d = edge.ambientDimension();
    int perEnd = moments.vertexOrder() + 1;
    Hermite ofValue = known(size(moments), perEnd);
    Hermite ofNormal = known(size(moments, 0), perEnd - 1);
    DMatrixRMaj data = data(edge, moments, perEnd);
    int rows = Math.max(ofValue.slope.numRows, ofNormal.value.numRows);
    DMatrixRMaj[] inFrame = new DMatrixRMaj[d];
    inFrame[0] = Dense.rows(CommonOps_DDRM.mult(ofValue.slope, data, null), rows);
    CommonOps_DDRM.divide(inFrame[0], edge.measure());
    for (int n = 0; n < d - 1; n++) {
      inFrame[1 + n] =
          Dense.rows(
              CommonOps_DDRM.mult(ofNormal.value, data(edge, moments, perEnd - 1, n), null), rows);
    }
    return EntityMaps.inFrame(edge, CommonOps_DDRM.mult(ofValue.value, data, null), inFrame);
  }

  private static Hermite known(int size, int perEnd) {
    return KNOWN.computeIfAbsent(4 * size + perEnd, key -> hermite(size, perEnd));
  }

  /** Maps the degrees of freedom to the conditions on v, or on its derivative along a normal. */
  private static DMatrixRMaj data(Polytope edge, Moments moments, int perEnd, int... normal) {
    DMatrixRMaj data = new DMatrixRMaj(size(moments, normal), moments.layout.size(edge));
    double[] along = Vectors.times(edge.measure(), edge.tangent(0));
    double[] first = normal.length == 0 ? along : edge.normal(normal[0]);
    for (int end = 0; end < 2; end++) {
      int row = end * perEnd;
      if (normal.length == 0) {
        data.set(row++, moments.first(edge, 0, end), 1);
      }
      for (int i = 0; i < along.length; i++) {
        data.set(row, moments.first(edge, 0, end, i), first[i]);
        for (int j = 0; row + 1 < (end + 1) * perEnd && j < along.length; j++) {
          data.add(row + 1, moments.first(edge, 0, end, i, j), first[i] * along[j]);
        }
      }
    }
    for (int r = 2 * perEnd; r < data.numRows; r++) {
      data.set(r, moments.first(edge, 1, 0, normal) + r - 2 * perEnd, 1);
    }
    return data;
  }
}
