package org.c1vem.core.internal;

import java.util.Arrays;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Messages;
import org.c1vem.api.internal.Parallel;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.mesh.Mesh;
import org.ejml.data.DMatrixRMaj;

/** How good a discrete solution is: its estimate and its errors, reduced over all processes. */
public final class Assessment {
  public final double[] cellEstimates;
  public final double[] cellErrors;
  public final double[] cellMus;
  public final double estimate;
  public final double mu;
  public final double vertexError;

  /** The L² norm, and the H¹ and H² seminorms. */
  public final double[] errors = new double[3];

  private final DiscreteProblem discrete;
  private final DiscreteFunction function;

  public Assessment(DiscreteProblem discrete, DiscreteFunction function) {
    this.discrete = discrete;
    this.function = function;
    Mesh mesh = discrete.mesh;
    int[] own = discrete.partition.ownCells;
    SmoothFunction exact = discrete.problem.exact().orElse(null);
    Estimator estimator = new Estimator(discrete);
    cellEstimates = new double[mesh.cellCount()];
    cellMus = new double[mesh.cellCount()];
    double[][] squares = new double[3][exact == null ? 0 : mesh.cellCount()];
    discrete.parts.options.progress.accept("estimating the error");
    Parallel.forEach(
        own.length,
        discrete.parts.options.threads,
        i -> {
          int c = own[i];
          Polytope cell = mesh.cell(c);
          CellOperators operators = discrete.spaces.of(c, cell);
          double[] u = function.onCell(c);
          Estimator.Local local = estimator.on(c, cell, operators, u);
          cellEstimates[c] = local.square();
          cellMus[c] = local.mu();
          if (exact != null) {
            addErrors(exact, cell, operators, u, squares, c);
          }
        });
    ProcessGroup processes = discrete.partition.processes;
    discrete.warnings.share(processes);
    processes.sum(cellMus);
    mu = Arrays.stream(cellMus).max().orElseThrow();
    estimate = takeRoots(cellEstimates, processes);
    Arrays.setAll(errors, j -> takeRoots(squares[j], processes));
    cellErrors = squares[2];
    double[] gaps = new double[exact == null ? 0 : mesh.vertexCount()];
    if (exact != null) {
      Parallel.forEach(
          gaps.length,
          discrete.parts.options.threads,
          v ->
              gaps[v] =
                  finite(
                      Math.abs(exact.at(mesh.vertex(v)).value() - function.vertexValue(v)),
                      exact,
                      mesh.vertex(v)));
    }
    vertexError = Arrays.stream(gaps).max().orElse(0);
    if (!Double.isFinite(estimate)) {
      throw new ComputationException(
          discrete.problem.name() + ": the error estimate overflows; scale the data");
    }
  }

  /** Gathers the cells' squares from all processes, takes their roots, and returns the norm. */
  private static double takeRoots(double[] squares, ProcessGroup processes) {
    processes.sum(squares);
    double norm = Math.sqrt(Math.max(0, Arrays.stream(squares).sum()));
    Arrays.setAll(squares, c -> Math.sqrt(Math.max(0, squares[c])));
    return norm;
  }

  private void addErrors(
      SmoothFunction exact,
      Polytope cell,
      CellOperators operators,
      double[] u,
      double[][] squares,
      int c) {
    QuadratureRule rule = discrete.parts.errorQuadrature.rule(cell, discrete.parts.errorDegree);
    DMatrixRMaj values = operators.basisValues(cell, rule);
    PolynomialJet polynomial = PolynomialJet.of(operators.space.basis(), operators.project(u));
    double l2 = 0;
    double h1 = 0;
    double h2 = 0;
    for (int q = 0; q < rule.size(); q++) {
      double[] point = rule.point(q);
      Jet wanted = exact.at(point);
      double weight = rule.weight(q);
      l2 += weight * squaredGap(wanted.value(), values, q, polynomial.value());
      for (int i = 0; i < point.length; i++) {
        h1 += weight * squaredGap(wanted.gradient()[i], values, q, polynomial.gradient()[i]);
        for (int j = 0; j <= i; j++) {
          h2 +=
              (i == j ? 1 : 2)
                  * weight
                  * squaredGap(wanted.hessian()[i][j], values, q, polynomial.hessian()[i][j]);
        }
      }
      finite(l2 + h1 + h2, exact, point);
    }
    squares[0][c] = l2;
    squares[1][c] = h1;
    squares[2][c] = h2;
  }

  private static double squaredGap(
      double wanted, DMatrixRMaj values, int q, double[] coefficients) {
    double gap = wanted - Kernels.rowTimes(values, q, coefficients);
    return gap * gap;
  }

  private double finite(double error, SmoothFunction exact, double[] point) {
    if (!Double.isFinite(error)) {
      Jet jet = exact.at(point);
      throw new InvalidInputException(
          discrete.problem.name()
              + ": the exact solution is not finite at "
              + Messages.point(point)
              + ": it is "
              + Messages.number(jet.value())
              + ", with gradient "
              + Messages.point(jet.gradient())
              + " and a Hessian of size "
              + Messages.number(Arrays.stream(jet.hessian()).mapToDouble(Vectors::norm).sum()));
    }
    return error;
  }

  /** Returns the optimal control at a cell's barycentre, or near it if that is outside the cell. */
  public double[] control(int index) {
    if (discrete.problem.isLinear()) {
      return new double[0];
    }
    Polytope cell = discrete.mesh.cell(index);
    CellOperators operators = discrete.spaces.of(index, cell);
    double[] centre =
        cell.contains(cell.centroid(), 0)
            ? cell.centroid()
            : discrete.parts.errorQuadrature.rule(cell, 1).point(0);
    DMatrixRMaj values =
        operators.basisValues(cell, QuadratureRule.of(new double[][] {centre}, new double[] {1}));
    Jet jet =
        PolynomialJet.projections(
                operators.space, function.onCell(index), discrete.equation.lambda > 0)
            .at(values, 0);
    return discrete.equation.at(Site.of(index, centre), jet).coefficients().control().clone();
  }
}
