package org.c1vem.spaces.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The start of the recursion: on an edge, v has degree max(3, m) and its normal derivatives have
 * degree m − 1. Both are interpolated once, on the unit segment.
 */
final class EdgeSpace {
  private static final Map<Integer, EdgeSpace> KNOWN = new ConcurrentHashMap<>();

  private final int order;

  /** From v and v′ at the start, the same at the end, and the moments, to v. */
  private final DMatrixRMaj hermite;

  /** From the same to v′, projected to degree m − 1. */
  private final DMatrixRMaj hermiteSlope;

  /** From the two end values and the moments to a polynomial of degree m − 1. */
  private final DMatrixRMaj lagrange;

  private EdgeSpace(int order) {
    this.order = order;
    Polytope unit = Polytope.entity(new double[] {0, 0}, new double[] {1, 0});
    PolynomialBasis basis = unit.orthonormalBasis(Math.max(3, order));
    hermite = interpolation(basis, 2);
    hermiteSlope = Dense.rows(basis.differentiate(hermite, 0), order);
    lagrange = interpolation(unit.orthonormalBasis(order - 1), 1);
  }

  private static DMatrixRMaj interpolation(PolynomialBasis basis, int conditionsPerEnd) {
    int size = basis.size();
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
    return Dense.solve(functionals, CommonOps_DDRM.identity(size));
  }

  static EntityMaps maps(Polytope edge, int order) {
    return KNOWN.computeIfAbsent(order, EdgeSpace::new).on(edge);
  }

  private EntityMaps on(Polytope edge) {
    int d = edge.ambientDimension();
    DofLayout layout = PaperLayout.of(d, order);
    int size = layout.size(edge);
    int firstMoment = layout.offset(edge, 1, 0);
    int valueMoments = hermite.numRows - 4;
    DMatrixRMaj data = new DMatrixRMaj(hermite.numRows, size);
    double[] tangent = edge.tangent(0);
    for (int end = 0; end < 2; end++) {
      data.set(2 * end, end * (d + 1), 1);
      for (int i = 0; i < d; i++) {
        data.set(2 * end + 1, end * (d + 1) + 1 + i, edge.measure() * tangent[i]);
      }
    }
    for (int r = 0; r < valueMoments; r++) {
      data.set(4 + r, firstMoment + r, 1);
    }
    DMatrixRMaj along = CommonOps_DDRM.mult(hermiteSlope, data, null);
    DMatrixRMaj[] gradient = new DMatrixRMaj[d];
    for (int i = 0; i < d; i++) {
      gradient[i] = along.createLike();
      CommonOps_DDRM.scale(tangent[i] / edge.measure(), along, gradient[i]);
    }
    for (int n = 0; n < d - 1; n++) {
      double[] normal = edge.normal(n);
      DMatrixRMaj across =
          normalDerivative(normal, size, firstMoment + valueMoments + n * (order - 2));
      for (int i = 0; i < d; i++) {
        CommonOps_DDRM.addEquals(gradient[i], normal[i], across);
      }
    }
    return new EntityMaps(CommonOps_DDRM.mult(hermite, data, null), gradient);
  }

  private DMatrixRMaj normalDerivative(double[] normal, int size, int firstMoment) {
    DMatrixRMaj data = new DMatrixRMaj(order, size);
    for (int end = 0; end < 2; end++) {
      for (int i = 0; i < normal.length; i++) {
        data.set(end, end * (normal.length + 1) + 1 + i, normal[i]);
      }
    }
    for (int r = 2; r < order; r++) {
      data.set(r, firstMoment + r - 2, 1);
    }
    return CommonOps_DDRM.mult(lagrange, data, null);
  }
}
