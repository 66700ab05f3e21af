package org.c1vem.spaces.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Hermite interpolation, which starts the recursion: on an edge, v and its normal derivatives are
 * the polynomials that have the given derivatives at the ends and the given moments.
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
    DMatrixRMaj value = Matrices.solve(functionals, CommonOps_DDRM.identity(size)).orElseThrow();
    return new Hermite(value, basis.differentiate(value, 0));
  }

  /** Returns the number of coefficients of v, or of its derivative along a normal. */
  static int size(MomentIndex moments, int... normal) {
    return 2 * (moments.vertexOrder + 1 - normal.length) + moments.degree(1, normal) + 1;
  }

  static EntityMaps maps(Polytope edge, MomentIndex moments) {
    int d = edge.ambientDimension();
    int perEnd = moments.vertexOrder + 1;
    Hermite ofValue = known(size(moments), perEnd);
    Hermite ofNormal = known(size(moments, 0), perEnd - 1);
    int rows = Math.max(ofValue.slope.numRows, ofNormal.value.numRows);
    int dofs = moments.layout.size(edge);
    DMatrixRMaj value = new DMatrixRMaj(ofValue.value.numRows, dofs);
    DMatrixRMaj[] gradient = new DMatrixRMaj[d];
    for (int i = 0; i < d; i++) {
      gradient[i] = new DMatrixRMaj(rows, dofs);
    }
    double[] tangent = edge.tangent(0);
    double[] perLength = Vectors.times(1 / edge.measure(), tangent);
    double[] along = Vectors.times(edge.measure(), tangent);
    Entries ofV =
        (condition, dof, factor) -> {
          for (int r = 0; r < value.numRows; r++) {
            value.data[r * dofs + dof] += factor * ofValue.value.unsafe_get(r, condition);
          }
          addColumn(gradient, perLength, dof, factor, ofValue.slope, condition);
        };
    conditions(edge, moments, along, along, ofV);
    for (int n = 0; n < d - 1; n++) {
      double[] normal = edge.normal(n);
      Entries across =
          (condition, dof, factor) ->
              addColumn(gradient, normal, dof, factor, ofNormal.value, condition);
      conditions(edge, moments, normal, along, across, n);
    }
    return new EntityMaps(value, gradient);
  }

  /** Adds a multiple of a Hermite function, as a derivative along a direction. */
  private static void addColumn(
      DMatrixRMaj[] gradient,
      double[] direction,
      int dof,
      double factor,
      DMatrixRMaj functions,
      int condition) {
    int dofs = gradient[0].numCols;
    for (int r = 0; r < functions.numRows; r++) {
      double entry = factor * functions.unsafe_get(r, condition);
      int at = r * dofs + dof;
      gradient[0].data[at] += direction[0] * entry;
      gradient[1].data[at] += direction[1] * entry;
      if (direction.length == 3) {
        gradient[2].data[at] += direction[2] * entry;
      }
    }
  }

  private static Hermite known(int size, int perEnd) {
    Hermite known = KNOWN.get(4 * size + perEnd);
    return known != null
        ? known
        : KNOWN.computeIfAbsent(4 * size + perEnd, key -> hermite(size, perEnd));
  }

  /** Receives the factor with which a degree of freedom enters a condition. */
  private interface Entries {
    void add(int condition, int dof, double factor);
  }

  /**
   * Lists the conditions on v, or on its derivative along a normal.
   *
   * @param first the direction of the first derivative at the ends
   * @param along the vector from the start to the end
   */
  private static void conditions(
      Polytope edge,
      MomentIndex moments,
      double[] first,
      double[] along,
      Entries entries,
      int... normal) {
    int perEnd = moments.vertexOrder + 1 - normal.length;
    for (int end = 0; end < 2; end++) {
      int row = end * perEnd;
      if (normal.length == 0) {
        entries.add(row++, moments.first(edge, 0, end), 1);
      }
      for (int i = 0; i < along.length; i++) {
        entries.add(row, moments.first(edge, 0, end, i), first[i]);
        for (int j = 0; row + 1 < (end + 1) * perEnd && j < along.length; j++) {
          entries.add(row + 1, moments.first(edge, 0, end, i, j), first[i] * along[j]);
        }
      }
    }
    for (int r = 0; r <= moments.degree(1, normal); r++) {
      entries.add(2 * perEnd + r, moments.first(edge, 1, 0, normal) + r, 1);
    }
  }
}
