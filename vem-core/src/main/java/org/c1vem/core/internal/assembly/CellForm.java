package org.c1vem.core.internal.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Turns the terms that a form states on one cell into its matrix and its residual. */
final class CellForm implements Terms {
  /** What the terms are collected for. */
  enum Wanted {
    RESIDUAL,
    MATRIX,
    BOTH
  }

  /** A term's matrix, as the test functions and what each trial function weighs them with. */
  private record Product(double[] moments, DMatrixRMaj test) {}

  private static final Operator NO_TEST = Operator.value().times(0);

  private final CellOperators operators;
  private final LocalSpace space;
  private final int index;
  private final Polytope cell;
  private final QuadratureRule rule;
  private final double @Nullable [] u;
  private final boolean choosesControls;
  private final double[] residual;
  private final @Nullable List<Product> products;
  private double stabilization;
  private Operator firstTest = NO_TEST;

  /**
   * Starts with no terms.
   *
   * @param u the iterate's degrees of freedom, or nothing for 0
   * @param choosesControls whether the control is the one optimal for the iterate, or the one for 0
   */
  CellForm(
      CellOperators operators,
      int index,
      Polytope cell,
      QuadratureRule rule,
      double @Nullable [] u,
      boolean choosesControls,
      Wanted wanted) {
    this.operators = operators;
    this.index = index;
    this.cell = cell;
    this.rule = rule;
    this.u = u;
    this.choosesControls = choosesControls;
    space = operators.space();
    residual = new double[wanted == Wanted.MATRIX ? 0 : operators.size()];
    products = wanted == Wanted.RESIDUAL ? null : new ArrayList<>(1);
  }

  @Override
  public LocalSpace space() {
    return space;
  }

  @Override
  public Site site() {
    double[] centre = cell.centroid();
    return Site.of(
        index,
        IntStream.range(0, rule.size())
            .mapToObj(rule::point)
            .min(Comparator.comparingDouble(x -> Vectors.distance(x, centre)))
            .orElseThrow());
  }

  @Override
  public void add(Operator trial, Operator test) {
    add(new PlainEquation(trial, site -> 0, cell.dimension()), test);
  }

  @Override
  public void load(ToDoubleFunction<Site> f, Operator test) {
    add(new PlainEquation(Operator.value().times(0), f, cell.dimension()), test);
  }

  /**
   * Applying the operators one after another keeps the residual's round-off at ε/h², where a
   * product with the matrix would leave ε/h⁴.
   */
  @Override
  public void add(Equation equation, Operator test) {
    firstTest = firstTest.equals(NO_TEST) ? test : firstTest;
    boolean lowerOrder = equation.hasLowerOrderTerms();
    DMatrixRMaj tests = matrixOf(test);
    DMatrixRMaj values =
        lowerOrder
            ? operators.basisValues(cell, rule)
            : operators.leadingValues(cell, rule, tests.numRows);
    PolynomialJet iterate = u == null ? null : PolynomialJet.projections(space, u, lowerOrder);
    Jet zero = PolynomialJet.zero(cell.dimension());
    // Constant Hessians and tests, as at order 2, need only the integral of A.
    boolean constant = values.numCols == 1 && !lowerOrder;
    int d = cell.dimension();
    double[] integral = new double[constant ? d * (d + 1) / 2 : 0];
    TrialMoments trials =
        products == null || constant
            ? null
            : new TrialMoments(space, lowerOrder, values, tests.numRows);
    double[] moments = new double[residual.length == 0 ? 0 : tests.numRows];
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = iterate == null ? zero : iterate.at(values, q);
      Coefficients k = equation.at(Site.of(index, rule.point(q)), choosesControls ? jet : zero);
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
    Products.addTransposed(residual, 1, tests, moments);
    if (products != null) {
      products.add(new Product(trials == null ? onHessians(integral) : trials.result(), tests));
    }
  }

  Operator firstTest() {
    return firstTest;
  }

  private void requireFit(@Nullable Coefficients k) {
    int d = cell.dimension();
    if (k == null || k.a().length != d || k.a()[d - 1].length != d || k.b().length != d) {
      throw new ComputationException(
          "the form's Equation.at() must return a "
              + d
              + " by "
              + d
              + " matrix A, and a b of length "
              + d);
    }
  }

  @Override
  public void stabilize(double factor) {
    stabilization += factor;
  }

  /** Returns L(φ) − a(u, φ) for each basis function φ. */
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

  /** Returns a(φ_j, φ_i), column after column, and nothing if no matrix was asked for. */
  double[] matrix(double beta) {
    if (products == null) {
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

  private static void addLeading(DMatrixRMaj sum, double factor, DMatrixRMaj term) {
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
