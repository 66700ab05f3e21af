package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.assembly.CellOperators;
import org.c1vem.core.internal.assembly.Kernels;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.mesh.Mesh;
import org.ejml.data.DMatrixRMaj;

/**
 * The share of the boundary data in a cell's squared estimate. With e = g − u_h, and derivatives
 * along the boundary, it is Σ ‖∇e‖_σ ‖∇²e‖_σ over the cell's boundary sides σ. That stands for |e|²
 * in H^(3/2), between H¹ and H².
 */
record BoundaryDataError(Mesh mesh, Boundary boundary, SmoothFunction g) {
  double square(DiscreteFunction.Local u) {
    if (!boundary.touches(u.index())) {
      return 0;
    }
    int side = mesh.dimension() - 1;
    int[] sides = mesh.incident(mesh.dimension(), u.index(), side);
    double square = 0;
    for (int f = 0; f < sides.length; f++) {
      // A chord is not on the boundary, and u_h is not meant to equal g there.
      if (boundary.contains(side, sides[f]) && !boundary.isChord(sides[f])) {
        square +=
            onSide(
                u.cell().facets().get(f), Kernels.times(u.operators().space().trace(f), u.dofs()));
      }
    }
    return square;
  }

  private double onSide(Polytope side, double[] trace) {
    int k = side.dimension();
    int degree = CellOperators.degree(side, trace.length);
    PolynomialBasis basis = side.orthonormalBasis(degree);
    QuadratureRule rule = side.exactRule(2 * degree + 2);
    DMatrixRMaj values = basis.values(rule);
    Jet[] data = new Jet[rule.size()];
    Arrays.setAll(data, q -> g.at(rule.point(q)));
    double first = 0;
    double second = 0;
    for (int a = 0; a < k; a++) {
      double[] s = side.tangent(a);
      double[] slope = Kernels.times(basis.derivative(s), trace);
      for (int q = 0; q < data.length; q++) {
        first +=
            rule.weight(q)
                * finiteSquare(
                    Vectors.dot(data[q].gradient(), s) - Kernels.rowTimes(values, q, slope));
      }
      for (int b = 0; b < k; b++) {
        double[] t = side.tangent(b);
        double[] curvature = Kernels.times(basis.derivative(t), slope);
        for (int q = 0; q < data.length; q++) {
          double gap = -Kernels.rowTimes(values, q, curvature);
          for (int i = 0; i < s.length; i++) {
            for (int j = 0; j < t.length; j++) {
              gap += s[i] * t[j] == 0 ? 0 : s[i] * t[j] * data[q].hessian()[i][j];
            }
          }
          second += rule.weight(q) * finiteSquare(gap);
        }
      }
    }
    return Math.sqrt(first * second);
  }

  /** The derivatives of g may be singular at a point, which is then left out of the integral. */
  private static double finiteSquare(double value) {
    return Double.isFinite(value) ? value * value : 0;
  }
}
