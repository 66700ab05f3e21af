package org.c1vem.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.Messages;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.Assessment;
import org.c1vem.core.internal.DiscreteFunction;
import org.c1vem.core.internal.DiscreteProblem;
import org.c1vem.core.internal.Iteration;
import org.c1vem.mesh.Mesh;

/**
 * The discrete solution u_h, with its errors and its error estimate. Immutable. Inside a cell a
 * virtual function is known only through its projection Π*u_h, so that is what is evaluated; it may
 * jump between cells by about the size of the error.
 */
public final class Solution {
  private final DiscreteProblem discrete;
  private final Iteration.Result result;
  private final DiscreteFunction function;
  private final Assessment assessment;
  private final List<String> warnings;

  Solution(DiscreteProblem discrete, Iteration.Result result) {
    this.discrete = discrete;
    this.result = result;
    function = new DiscreteFunction(discrete.nodes, discrete.spaces, result.dofs());
    assessment = new Assessment(discrete, function);
    warnings = discrete.warnings.all();
  }

  /** Returns the problem. */
  public Problem problem() {
    return discrete.problem;
  }

  /** Returns the mesh. */
  public Mesh mesh() {
    return discrete.mesh;
  }

  /** Returns the order m. */
  public int order() {
    return discrete.parts.order;
  }

  /** Returns the number of unknowns that the boundary condition leaves. */
  public int unknowns() {
    return discrete.unknowns.globalCount;
  }

  /**
   * Returns the value, gradient and Hessian at a point of the closed domain.
   *
   * @throws InvalidInputException if the point is outside the mesh
   */
  public Jet at(double... point) {
    int cell =
        mesh()
            .locate(checked(point))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the point "
                            + Messages.point(point)
                            + " is outside the domain of "
                            + mesh().name()));
    return function.inCell(cell, point);
  }

  /** Evaluates one cell's polynomial Π*u_h, without checking that the cell holds the point. */
  public Jet inCell(int cell, double... point) {
    return function.inCell(cell, checked(point));
  }

  /** Returns u_h itself at a vertex. */
  public double vertexValue(int vertex) {
    return function.vertexValue(vertex);
  }

  /** Returns ∇u_h itself at a vertex. */
  public double[] vertexGradient(int vertex) {
    return function.vertexGradient(vertex);
  }

  /** Returns the errors, if the problem has an exact solution. */
  public Optional<Errors> errors() {
    return problem()
        .exact()
        .map(
            exact ->
                new Errors(
                    assessment.vertexError,
                    assessment.errors[0],
                    assessment.errors[1],
                    assessment.errors[2]));
  }

  /** Returns the residual estimate of the H² error: the root of the sum of the cells' squares. */
  public double estimate() {
    return assessment.estimate;
  }

  /** Returns a cell's η_K: its residual, its stabilisation and its error in the boundary data. */
  public double cellEstimate(int cell) {
    return assessment.cellEstimates[cell];
  }

  /**
   * Returns a cell's H² error.
   *
   * @throws IllegalStateException if the problem has no exact solution
   */
  public double cellError(int cell) {
    if (problem().exact().isEmpty()) {
      throw new IllegalStateException(problem().name() + " has no exact solution");
    }
    return assessment.cellErrors[cell];
  }

  /** Returns the largest Cordes constant μ found at a quadrature point. */
  public double mu() {
    return assessment.mu;
  }

  /** Returns the largest μ found in a cell. */
  public double cellMu(int cell) {
    return assessment.cellMus[cell];
  }

  /** Returns the λ that was used, which is 0 without lower-order terms. */
  public double lambda() {
    return discrete.equation.lambda;
  }

  /** Returns the optimal control at the centre of a cell; a linear problem has no parameters. */
  public double[] cellControl(int cell) {
    return assessment.control(cell);
  }

  /** Returns the number of policy iterations, which is 1 for a linear problem. */
  public int iterations() {
    return result.iterations();
  }

  /**
   * Returns the cells that this process assembled: all of them, unless the solver is distributed.
   */
  public int[] ownCells() {
    return discrete.partition.ownCells.clone();
  }

  /** Returns what the user should know before trusting the result, the mesh's notes included. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the order, β, degrees and plugins that were used, by the command line's names. Later
   * releases may add keys.
   */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(discrete.settings());
  }

  /** Returns the wall-clock time spent on numbering, constraints and assembly. */
  public double assemblySeconds() {
    return result.assemblySeconds();
  }

  /** Returns the wall-clock time spent in the linear solver. */
  public double solveSeconds() {
    return result.solveSeconds();
  }

  private double[] checked(double[] point) {
    if (point.length != mesh().dimension()) {
      throw new InvalidInputException(
          "the point " + Messages.point(point) + " needs " + mesh().dimension() + " coordinates");
    }
    return point;
  }
}
