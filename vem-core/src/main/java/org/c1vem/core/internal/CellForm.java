package org.c1vem.core.internal;

import java.util.function.IntToDoubleFunction;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The forms of the paper's section 4 on one cell, with lower-order terms:
 *
 * <pre>
 * a(u, v) = Q[γ (A : Π∇²u + b · Π∇u − c Πu) (ΠΔv − λ Πv)] + β (1 + λh²)² s(u − Π*u, v − Π*v)
 * L(v)    = Q[γ f (ΠΔv − λ Πv)]
 * </pre>
 */
final class CellForm {
  private final CellOperators operators;
  private final LocalSpace space;
  private final double lambda;
  private final DMatrixRMaj values;
  private final DMatrixRMaj test;
  private final Coefficients[] coefficients;

  /** The rule's weights times γ. */
  private final double[] weights;

  private final double @Nullable [] u;

  /** The equation's residual at each point, for the current iterate. */
  private final double[] residuals;

  /**
   * Evaluates the coefficients.
   *
   * @param u the iterate's degrees of freedom, or nothing for 0
   * @param followIterate whether the control is the one optimal for the iterate, or the one for 0
   */
  CellForm(
      Equation equation,
      CellOperators operators,
      int index,
      Polytope cell,
      QuadratureRule rule,
      double @Nullable [] u,
      boolean followIterate) {
    this.operators = operators;
    this.u = u;
    space = operators.space;
    lambda = equation.lambda;
    test = testFunctions();
    values = operators.formValues(cell, rule, lambda > 0);
    coefficients = new Coefficients[rule.size()];
    weights = new double[rule.size()];
    residuals = new double[rule.size()];

    PolynomialJet iterate = u == null ? null : PolynomialJet.projections(space, u, lambda > 0);
    for (int q = 0; q < weights.length; q++) {
      Jet jet = iterate == null ? equation.zero : iterate.at(values, q);
      Equation.Scaled scaled =
          equation.at(Site.of(index, rule.point(q)), followIterate ? jet : equation.zero);
      coefficients[q] = scaled.coefficients();
      weights[q] = rule.weight(q) * scaled.gamma();
      residuals[q] = iterate == null ? -coefficients[q].f() : coefficients[q].residual(jet);
    }
  }

  static double stabilizationFactor(double lambda, Polytope cell) {
    double growth = 1 + lambda * cell.diameter() * cell.diameter();
    return growth * growth;
  }

  private DMatrixRMaj testFunctions() {
    int d = space.cell().dimension();
    int rows = lambda > 0 ? space.value().numRows : 0;
    for (int i = 0; i < d; i++) {
      rows = Math.max(rows, space.hessian(i, i).numRows);
    }
    DMatrixRMaj sum = new DMatrixRMaj(rows, operators.size);
    System.arraycopy(
        space.hessian(0, 0).data, 0, sum.data, 0, space.hessian(0, 0).numRows * operators.size);
    for (int i = 1; i < d; i++) {
      addLeading(sum, 1, space.hessian(i, i));
    }
    if (lambda > 0) {
      addLeading(sum, -lambda, space.value());
    }
    return sum;
  }

  private static void addLeading(DMatrixRMaj sum, double factor, DMatrixRMaj term) {
    for (int i = 0; i < term.numRows * term.numCols; i++) {
      sum.data[i] += factor * term.data[i];
    }
  }

  /**
   * Returns L(φ) − a(u, φ) for each basis function φ. Applying the operators one after another
   * keeps round-off at ε/h², where a product with the matrix would leave ε/h⁴.
   */
  double[] residual(double beta) {
    double[] moments = new double[test.numRows];
    for (int q = 0; q < weights.length; q++) {
      Kernels.addRow(moments, -weights[q] * residuals[q], values, q);
    }
    double[] residual =
        u == null
            ? new double[operators.size]
            : Vectors.times(
                -beta * stabilizationFactor(lambda, space.cell()), operators.remainders().apply(u));
    Kernels.addTransposeTimes(residual, 1, test, moments);
    return residual;
  }

  /** Returns a(φ_j, φ_i), column after column. */
  double[] matrix(double beta) {
    int n = operators.size;
    double[] moments = new double[test.numRows * n];
    for (int row = 0; row < space.cell().dimension(); row++) {
      int i = row;
      for (int column = 0; column <= row; column++) {
        int j = column;
        addTerm(moments, space.hessian(i, j), q -> (i == j ? 1 : 2) * coefficients[q].a()[i][j]);
      }
      if (lambda > 0) {
        addTerm(moments, space.gradient(i), q -> coefficients[q].b()[i]);
      }
    }
    if (lambda > 0) {
      addTerm(moments, space.value(), q -> -coefficients[q].c());
    }
    double[] matrix = operators.stabilized(beta * stabilizationFactor(lambda, space.cell()));
    Kernels.addTransposeTimes(matrix, n, n, moments, test.data, test.numRows);
    return matrix;
  }

  /**
   * Adds Q[γ · coefficient · trial(φ_j) · p] for each polynomial p of the test functions' degree.
   */
  private void addTerm(double[] moments, DMatrixRMaj trial, IntToDoubleFunction coefficient) {
    int rows = test.numRows;
    if (values.numCols == 1) {
      double sum = 0;
      for (int q = 0; q < weights.length; q++) {
        sum += weights[q] * coefficient.applyAsDouble(q);
      }
      Kernels.addRow(moments, sum, trial, 0);
      return;
    }
    double[] mass = new double[trial.numRows * rows];
    for (int q = 0; q < weights.length; q++) {
      double weight = weights[q] * coefficient.applyAsDouble(q);
      int point = q * values.numCols;
      for (int b = 0; weight != 0 && b < trial.numRows; b++) {
        double factor = weight * values.data[point + b];
        for (int a = 0; a < rows; a++) {
          mass[b * rows + a] += factor * values.data[point + a];
        }
      }
    }
    Kernels.addTransposeTimes(moments, rows, operators.size, mass, trial.data, trial.numRows);
  }
}
