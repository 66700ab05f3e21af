package org.c1vem.core.internal.assembly;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.Terms;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Integrates the terms that a form states on one cell, times a weight, into the cell's system. */
class CellTerms implements Terms {
  private final LocalSystem system;
  private final CellOperators operators;
  private final Polytope cell;

  /** Gives the projections that replace a function and its derivatives under the integral. */
  private final LocalSpace space;

  private final QuadratureRule rule;
  private final double weight;

  CellTerms(LocalSystem system, LocalSpace space, QuadratureRule rule, double weight) {
    this.system = system;
    this.space = space;
    this.rule = rule;
    this.weight = weight;
    operators = system.operators;
    cell = system.cell;
  }

  /** Returns, at each point of the rule, the values of the polynomials that a term needs. */
  DMatrixRMaj basisValues(boolean lowerOrder, int testRows) {
    return lowerOrder
        ? operators.basisValues(cell, rule)
        : operators.leadingValues(cell, rule, testRows);
  }

  @Override
  public LocalSpace space() {
    return operators.space();
  }

  @Override
  public Site site() {
    double[] centre = cell.centroid();
    return system.site(
        IntStream.range(0, rule.size())
            .mapToObj(rule::point)
            .min(Comparator.comparingDouble(x -> Vectors.distance(x, centre)))
            .orElseThrow());
  }

  @Override
  public void add(Operator trial, Operator test) {
    add(new ConstantCoefficients(trial, site -> 0, cell.dimension()), test);
  }

  @Override
  public void load(ToDoubleFunction<Site> f, Operator test) {
    add(new ConstantCoefficients(Operator.value().times(0), f, cell.dimension()), test);
  }

  /**
   * Applying the operators one after another keeps the residual's round-off at ε/h², where a
   * product with the matrix would leave ε/h⁴.
   */
  @Override
  public void add(Equation equation, Operator test) {
    boolean lowerOrder = equation.hasLowerOrderTerms();
    DMatrixRMaj tests = matrixOf(weight == 1 ? test : test.times(weight));
    DMatrixRMaj values = basisValues(lowerOrder, tests.numRows);
    LocalSystem.Wanted wanted = system.pass.wanted();
    double[] u = system.u;
    PolynomialJet iterate = u == null ? null : PolynomialJet.projections(space, u, lowerOrder);
    Jet zero = PolynomialJet.zero(cell.dimension());
    // Constant Hessians and tests, as at order 2, need only the integral of A.
    boolean constant = values.numCols == 1 && !lowerOrder;
    int d = cell.dimension();
    double[] integral = new double[constant ? d * (d + 1) / 2 : 0];
    TrialMoments trials =
        wanted == LocalSystem.Wanted.RESIDUAL || constant
            ? null
            : new TrialMoments(space, lowerOrder, values, tests.numRows);
    double[] moments = new double[wanted == LocalSystem.Wanted.MATRIX ? 0 : tests.numRows];
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = iterate == null ? zero : iterate.at(values, q);
      Coefficients k = equation.at(system.site(rule.point(q)), system.pass.atZero() ? zero : jet);
      if (q == 0) {
        requireFit(k);
      }
      if (trials != null) {
        trials.add(q, rule.weight(q), k);
      } else if (constant) {
        for (int i = 0, next = 0; i < d; i++) {
          for (int j = 0; j <= i; j++) {
            integral[next++] += rule.weight(q) * ((i == j ? 1 : 2) * k.a()[i][j]);
          }
        }
      }
      Products.addRow(
          moments, rule.weight(q) * (iterate == null ? k.f() : -k.residual(jet)), values, q);
    }
    system.addResidual(moments, tests);
    if (wanted != LocalSystem.Wanted.RESIDUAL) {
      system.addMatrix(trials == null ? onHessians(integral) : trials.result(), tests);
    }
  }

  private void requireFit(@Nullable Coefficients k) {
    int d = cell.dimension();
    if (k == null || k.a().length != d || k.a()[d - 1].length != d || k.b().length != d) {
      throw new ComputationException(
          "the form's Equation.at() must return a %s by %s matrix A, and a b of length %s"
              .formatted(d, d, d));
    }
  }

  @Override
  public void stabilize(double factor) {
    system.stabilize(weight * factor);
  }

  /** Returns the coefficients (rows) of an operator applied to each basis function (columns). */
  private DMatrixRMaj matrixOf(Operator operator) {
    DMatrixRMaj sum = new DMatrixRMaj(space.hessian(0, 0).numRows, operators.size());
    for (int i = 0; i < cell.dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        if (operator.coefficient(i, j) != 0) {
          addLeading(sum, (i == j ? 1 : 2) * operator.coefficient(i, j), space.hessian(i, j));
        }
      }
      if (operator.coefficient(i) != 0) {
        addLeading(sum, operator.coefficient(i), space.gradient(i));
      }
    }
    if (operator.coefficient() != 0) {
      addLeading(sum, operator.coefficient(), space.value());
    }
    return sum;
  }

  static void addLeading(DMatrixRMaj sum, double factor, DMatrixRMaj term) {
    if (term.numRows > sum.numRows) {
      sum.reshape(term.numRows, sum.numCols, true);
    }
    for (int i = 0; i < term.numRows * term.numCols; i++) {
      sum.data[i] += factor * term.data[i];
    }
  }

  /** Combines the constant Hessians of the basis functions, by the lower triangle of a matrix. */
  private double[] onHessians(double[] factors) {
    double[] sum = new double[operators.size()];
    for (int i = 0, next = 0; i < cell.dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        Products.addRow(sum, factors[next++], space.hessian(i, j), 0);
      }
    }
    return sum;
  }
}
