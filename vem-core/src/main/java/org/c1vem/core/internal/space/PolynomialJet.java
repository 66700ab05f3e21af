package org.c1vem.core.internal.space;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.problem.Jet;
import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;

/** Polynomials on a cell that approximate a function's value, gradient and Hessian. */
public record PolynomialJet(double[] value, double[][] gradient, double[][][] hessian) {
  private static final double[] ZERO = {};

  private static final Jet[] ZEROS = {Jet.constant(2, 0), Jet.constant(3, 0)};

  /** Returns the jet of the function 0. */
  public static Jet zero(int dimension) {
    return ZEROS[dimension - 2];
  }

  /** Returns a polynomial with its own derivatives. */
  public static PolynomialJet of(PolynomialBasis basis, double[] coefficients) {
    int d = basis.polytope().dimension();
    PolynomialJet jet = new PolynomialJet(coefficients, new double[d][], new double[d][d][]);
    for (int i = 0; i < d; i++) {
      jet.gradient[i] = derivative(basis, coefficients, i, basis.degree() - 1);
      for (int j = 0; j <= i; j++) {
        jet.hessian[i][j] = derivative(basis, jet.gradient[i], j, basis.degree() - 2);
      }
    }
    return jet;
  }

  private static double[] derivative(
      PolynomialBasis basis, double[] coefficients, int axis, int degree) {
    double[] derivative = new double[PolynomialBasis.size(basis.polytope().dimension(), degree)];
    for (int n = 0; n < derivative.length; n++) {
      derivative[n] = Products.rowTimes(basis.derivative(axis), n, coefficients);
    }
    return derivative;
  }

  /** Returns the L² projections through which the scheme sees u; the lower ones only if asked. */
  public static PolynomialJet projections(LocalSpace space, double[] u, boolean lowerOrder) {
    int d = space.cell().dimension();
    PolynomialJet jet =
        new PolynomialJet(
            lowerOrder ? Products.times(space.value(), u) : ZERO,
            new double[d][],
            new double[d][d][]);
    for (int i = 0; i < d; i++) {
      jet.gradient[i] = lowerOrder ? Products.times(space.gradient(i), u) : ZERO;
      for (int j = 0; j <= i; j++) {
        jet.hessian[i][j] = Products.times(space.hessian(i, j), u);
      }
    }
    return jet;
  }

  /** Evaluates at the point where the basis has the values in a row. */
  public Jet at(DMatrixRMaj basisValues, int row) {
    int d = gradient.length;
    double[] first = new double[d];
    double[][] second = new double[d][];
    for (int i = 0; i < d; i++) {
      first[i] = Products.rowTimes(basisValues, row, gradient[i]);
      second[i] = new double[d];
      for (int j = 0; j <= i; j++) {
        second[i][j] = Products.rowTimes(basisValues, row, hessian[i][j]);
        second[j][i] = second[i][j];
      }
    }
    return Jet.of(Products.rowTimes(basisValues, row, value), first, second);
  }
}
