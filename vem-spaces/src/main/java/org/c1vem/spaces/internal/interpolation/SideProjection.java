package org.c1vem.spaces.internal.interpolation;

import java.util.Arrays;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Π⁰_m v, Π⁰_{m−1} ∇v and Π⁰_{m−2} ∇²v on a side, as the jet of one function. */
final class SideProjection implements SmoothFunction {
  private final PolynomialBasis basis;
  private final double[] value;
  private final double[][] gradient;
  private final double[][][] hessian;

  SideProjection(SmoothFunction v, Polytope side, Interpolation.Request request) {
    int d = side.ambientDimension();
    basis = side.orthonormalBasis(request.order());
    QuadratureRule rule = side.exactRule(LagrangeInterpolation.degree(request));
    DMatrixRMaj values = basis.values(rule);
    value = new double[basis.size()];
    gradient = new double[PolynomialBasis.size(d - 1, request.order() - 1)][d];
    hessian = new double[d][PolynomialBasis.size(d - 1, request.order() - 2)][d];
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = v.at(rule.point(q));
      for (int n = 0; n < value.length; n++) {
        double weight = rule.weight(q) / side.measure() * values.get(q, n);
        value[n] += weight * jet.value();
        if (n < gradient.length) {
          Vectors.addScaled(gradient[n], weight, jet.gradient());
        }
        for (int i = 0; n < hessian[0].length && i < jet.hessian().length; i++) {
          Vectors.addScaled(hessian[i][n], weight, jet.hessian()[i]);
        }
      }
    }
  }

  /** The Hessian is 0 if that of v is not finite on the side. */
  @Override
  public Jet at(double[] x) {
    double[] at = basis.values(x);
    double[][] second = Vectors.rows(x.length, i -> sum(at, hessian[i]));
    boolean finite = Arrays.stream(second).allMatch(Vectors::isFinite);
    return Jet.of(
        Vectors.dot(value, at),
        sum(at, gradient),
        finite ? second : new double[x.length][x.length]);
  }

  /** Returns the derivative of the projected gradient along a tangent of the side. */
  double[] gradientChange(double[] x, double[] tangent) {
    DMatrixRMaj at = DMatrixRMaj.wrap(1, basis.size(), basis.values(x));
    return sum(CommonOps_DDRM.mult(at, basis.derivative(tangent), null).data, gradient);
  }

  private static double[] sum(double[] factors, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int n = 0; n < vectors.length; n++) {
      Vectors.addScaled(sum, factors[n], vectors[n]);
    }
    return sum;
  }
}
