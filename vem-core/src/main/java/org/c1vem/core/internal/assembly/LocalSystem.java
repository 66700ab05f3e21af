package org.c1vem.core.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The residual and the Jacobian on one cell's degrees of freedom, as terms are added. */
final class LocalSystem {
  /** What the terms are collected for. */
  enum Wanted {
    RESIDUAL,
    MATRIX,
    BOTH
  }

  /**
   * What is the same for all cells in one pass.
   *
   * @param atZero whether the integrands are linearised at 0, and not at u
   */
  record Pass(Wanted wanted, double time, boolean atZero) {}

  /** A term's matrix, as the test functions and what each trial function weighs them with. */
  private record Product(double[] moments, DMatrixRMaj test) {}

  private final int index;
  final Polytope cell;
  final CellOperators operators;
  final double @Nullable [] u;
  final Pass pass;
  private final double[] residual;
  private final List<Product> products = new ArrayList<>(1);
  private double stabilization;

  /** Takes the degrees of freedom of u on the cell, or nothing for 0. */
  LocalSystem(int index, Polytope cell, CellOperators operators, double @Nullable [] u, Pass pass) {
    this.index = index;
    this.cell = cell;
    this.operators = operators;
    this.u = u;
    this.pass = pass;
    residual = new double[pass.wanted == Wanted.MATRIX ? 0 : operators.size()];
  }

  Site site(double[] point) {
    return Site.of(index, point).atTime(pass.time);
  }

  /** Takes the moments of −F against the polynomials in which the test functions are written. */
  void addResidual(double[] moments, DMatrixRMaj tests) {
    Products.addTransposed(residual, 1, tests, moments);
  }

  /** Takes such moments of F′ applied to each basis function. */
  void addMatrix(double[] moments, DMatrixRMaj tests) {
    products.add(new Product(moments, tests));
  }

  void stabilize(double factor) {
    stabilization += factor;
  }

  /** Returns −F(u; φ) for each basis function φ. */
  double[] residual(double beta) {
    return u == null || stabilization == 0
        ? residual
        : Vectors.plus(
            residual, Vectors.times(-beta * stabilization, operators.remainders().apply(u)));
  }

  /** Returns the part of the matrix that β multiplies. */
  double[] stabilizationMatrix() {
    return operators.stabilized(stabilization);
  }

  /** Returns F′(u; φ_j, φ_i), column after column, and nothing if no matrix was asked for. */
  double[] matrix(double beta) {
    if (pass.wanted == Wanted.RESIDUAL) {
      return new double[0];
    }
    int n = operators.size();
    double[] matrix = operators.stabilized(beta * stabilization);
    for (int i = 0; i < products.size(); i++) {
      Product term = products.get(i);
      Products.addTransposed(matrix, n, n, term.moments, term.test.data, term.test.numRows);
    }
    return matrix;
  }
}
