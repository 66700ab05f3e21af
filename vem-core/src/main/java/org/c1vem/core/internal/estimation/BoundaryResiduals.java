package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.form.Equation;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** What a cell's boundary sides σ add to its squared estimate. */
record BoundaryResiduals(Mesh mesh, Constraints constrained, DiscreteFunction function) {
  /** Returns where one-sided data are read: 1e-6 of the way inside, far above round-off. */
  static double[] inside(double[] onSide, double[] inner) {
    return Vectors.plus(onSide, Vectors.times(1e-6, Vectors.minus(inner, onSide)));
  }

  /**
   * Returns Σ ‖∇e‖_σ ‖∇²e‖_σ, with e = g − u_h and derivatives along σ. By interpolation, that
   * bounds |e|² in H^(3/2), between H¹ and H².
   */
  double ofData(DiscreteFunction.Local u) {
    LocalSpace space = u.operators().space();
    return sum(
        u, (f, g) -> onSide(g, u.cell().facets().get(f), Products.times(space.trace(f), u.dofs())));
  }

  /**
   * Returns the squared H² seminorm of layers that are thinner than the cell. Where u = g leaves
   * the residual r, a layer has ∂²u/∂n² = (r/a) exp(−√(c/a) n), with a = n · An.
   */
  double ofLayers(DiscreteFunction.Local u, Equation equation) {
    LocalSpace space = u.operators().space();
    PolynomialJet projections = PolynomialJet.projections(space, u.dofs(), true);
    return sum(
        u,
        (f, g) -> {
          Polytope side = u.cell().facets().get(f);
          QuadratureRule rule = side.exactRule(2 * space.order());
          double[] inner = u.cell().exactRule(3).point(0);
          double square = 0;
          for (int q = 0; q < rule.size(); q++) {
            double[] on = rule.point(q);
            double[] point = inside(on, inner);
            QuadratureRule both = QuadratureRule.of(new double[][] {on, point}, new double[2]);
            DMatrixRMaj values = u.operators().basisValues(u.cell(), both);
            Jet inside = projections.at(values, 1);
            double gap = g.at(on).value() - projections.at(values, 0).value();
            Jet jet = Jet.of(inside.value() + gap, inside.gradient(), inside.hessian());
            Coefficients k = equation.at(Site.of(u.index(), point), jet);
            double[] n = side.normal(0);
            double a =
                IntStream.range(0, n.length)
                    .mapToDouble(i -> n[i] * Vectors.dot(k.a()[i], n))
                    .sum();
            square +=
                rule.weight(q)
                    * finiteSquare(k.residual(jet) / a)
                    * Math.min(u.cell().diameter(), Math.sqrt(a / k.c()) / 2);
          }
          return square;
        });
  }

  /** A facet's term, given the data carried to it. */
  private interface OnFacet {
    double of(int facet, SmoothFunction g);
  }

  private double sum(DiscreteFunction.Local u, OnFacet term) {
    if (!constrained.boundary().touches(u.index())) {
      return 0;
    }
    int side = mesh.dimension() - 1;
    int[] sides = mesh.incident(mesh.dimension(), u.index(), side);
    SmoothFunction p = x -> function.inCell(u.index(), x);
    return IntStream.range(0, sides.length)
        .filter(f -> constrained.boundary().contains(side, sides[f]))
        .mapToDouble(f -> term.of(f, x -> constrained.trace(sides[f]).carried(x, p)))
        .sum();
  }

  private static double onSide(SmoothFunction g, Polytope side, double[] trace) {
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
      double[] slope = Products.times(basis.derivative(s), trace);
      for (int q = 0; q < data.length; q++) {
        first +=
            rule.weight(q)
                * finiteSquare(
                    Vectors.dot(data[q].gradient(), s) - Products.rowTimes(values, q, slope));
      }
      for (int b = 0; b < k; b++) {
        double[] t = side.tangent(b);
        double[] curvature = Products.times(basis.derivative(t), slope);
        for (int q = 0; q < data.length; q++) {
          double gap = -Products.rowTimes(values, q, curvature);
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
