package org.c1vem.core.internal;

import java.util.Arrays;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.ejml.data.DMatrixRMaj;

/**
 * The residual error estimate of a cell. With e = g − u_h on the boundary, and derivatives along
 * it,
 *
 * <pre>
 * η_K² = ‖γ (f − L Πu_h)‖²_K + s_K(u_h − Π*u_h, u_h − Π*u_h) + Σ_{σ ⊂ ∂K ∩ ∂Ω} ‖∇e‖_σ ‖∇²e‖_σ.
 * </pre>
 *
 * The last term stands for |e|² in H^(3/2), between H¹ and H².
 */
record Estimator(DiscreteProblem discrete) {
  /** A cell's η_K², and the largest μ met in it. */
  record Local(double square, double mu) {}

  Local on(int index, Polytope cell, CellOperators operators, double[] u) {
    Parts parts = discrete.parts;
    Equation equation = discrete.equation;
    int degree = 2 * Math.max(parts.order, operators.hessianDegree()) + 1;
    QuadratureRule rule = parts.errorQuadrature.rule(cell, degree);
    DMatrixRMaj values = operators.formValues(cell, rule, equation.lambda > 0);
    PolynomialJet projections = PolynomialJet.projections(operators.space, u, equation.lambda > 0);
    double square = 0;
    double mu = 0;
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = projections.at(values, q);
      Equation.Scaled scaled = equation.at(Site.of(index, rule.point(q)), jet);
      double residual = scaled.gamma() * scaled.coefficients().residual(jet);
      square += rule.weight(q) * residual * residual;
      mu = Math.max(mu, scaled.mu());
    }

    square +=
        parts.options.beta
            * CellForm.stabilizationFactor(equation.lambda, cell)
            * operators.remainders().energy(u);
    int side = cell.dimension() - 1;
    int[] sides =
        discrete.boundary.touches(index)
            ? discrete.mesh.incident(cell.dimension(), index, side)
            : new int[0];
    for (int f = 0; f < sides.length; f++) {
      // A chord is not on the boundary, and u_h is not meant to equal g there.
      if (discrete.boundary.contains(side, sides[f]) && !discrete.boundary.isChord(sides[f])) {
        square += boundaryTerm(cell.facets().get(f), Kernels.times(operators.space.trace(f), u));
      }
    }
    return new Local(square, mu);
  }

  private double boundaryTerm(Polytope side, double[] trace) {
    int k = side.dimension();
    int degree = CellOperators.degree(side, trace.length);
    PolynomialBasis basis = side.orthonormalBasis(degree);
    QuadratureRule rule = side.exactRule(2 * degree + 2);
    DMatrixRMaj values = basis.values(rule);
    Jet[] data = new Jet[rule.size()];
    Arrays.setAll(data, q -> discrete.problem.boundary().at(rule.point(q)));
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
