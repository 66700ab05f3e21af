package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/**
 * How good a discrete solution is, reduced over all processes.
 *
 * @param errors in L², H¹ and H², which hold no cells if the solution is not known
 */
public record Assessment(
    CellNorms estimate, double[] cellMus, List<CellNorms> errors, double vertexError) {
  /** Measures a function, with the given rules on the cells that have one. Collective. */
  public static Assessment of(
      Setup setup,
      Constraints space,
      IntFunction<Optional<QuadratureRule>> resolved,
      DiscreteFunction function) {
    Mesh mesh = setup.mesh();
    Problem problem = setup.problem();
    Partition partition = space.unknowns().partition();
    ExactErrors exact =
        problem.exact().map(u -> new ExactErrors(problem.name(), u, setup.config())).orElse(null);
    BoundaryResiduals boundary = new BoundaryResiduals(mesh, space, function);
    HessianRecovery recovery = new HessianRecovery(mesh, setup.config(), function);
    double[] estimates = new double[mesh.cellCount()];
    double[] mus = new double[mesh.cellCount()];
    double[][] squares = new double[3][exact == null ? 0 : mesh.cellCount()];
    setup.config().progress("estimating the error");
    Parallel.forEach(
        partition.ownCells().length,
        setup.config().threads(),
        i -> {
          int c = partition.ownCells()[i];
          DiscreteFunction.Local u = function.onCell(c);
          CellResiduals residuals =
              new CellResiduals(setup.config(), resolved, boundary, recovery, u);
          estimates[c] = setup.form().squaredEstimate(residuals) + boundary.ofData(u);
          mus[c] = residuals.mu();
          double[] errors =
              exact == null ? new double[0] : exact.squares(u, Vectors.ones(mesh.dimension()));
          for (int j = 0; j < errors.length; j++) {
            squares[j][c] = errors[j];
          }
        });
    ProcessGroup processes = partition.processes();
    setup.warnings().share(processes);
    processes.sum(mus);
    Assessment assessment =
        new Assessment(
            CellNorms.ofSquares(estimates, processes),
            mus,
            Arrays.stream(squares).map(norm -> CellNorms.ofSquares(norm, processes)).toList(),
            exact == null ? 0 : exact.largestAtVertices(mesh, function));
    if (!Double.isFinite(assessment.estimate.total())) {
      throw new ComputationException(
          problem.name() + ": the error estimate overflows; scale the data");
    }
    return assessment;
  }

  /**
   * Returns the same in the norms of x, for a function of ξᵢ = factorᵢ xᵢ with ∏ factorᵢ = 1.
   * Collective.
   */
  public Assessment unscaled(
      Setup setup, Partition partition, DiscreteFunction function, double[] factors) {
    Problem problem = setup.problem();
    Optional<ExactErrors> exact =
        problem.exact().map(u -> new ExactErrors(problem.name(), u, setup.config()));
    HessianRecovery recovery = new HessianRecovery(setup.mesh(), setup.config(), function);
    int d = factors.length;
    double[] weights = new double[d * d];
    Arrays.setAll(weights, n -> Math.pow(factors[n / d] * factors[n % d], 2));
    double[][] recovered = new double[cellMus.length][d * d];
    double[] stabilizations = new double[cellMus.length];
    double[][] squares = new double[3][exact.isEmpty() ? 0 : cellMus.length];
    Parallel.forEach(
        partition.ownCells().length,
        setup.config().threads(),
        i -> {
          int c = partition.ownCells()[i];
          DiscreteFunction.Local u = function.onCell(c);
          recovered[c] = recovery.squares(u, setup.form().equation().orElseThrow());
          stabilizations[c] =
              setup.config().options().beta() * u.operators().remainders().energy(u.dofs());
          double[] errors = exact.map(known -> known.squares(u, factors)).orElse(new double[0]);
          for (int j = 0; j < errors.length; j++) {
            squares[j][c] = errors[j];
          }
        });
    // A residual has no direction. It is shared among the Hessian's entries as the recovered error
    // is,
    // or evenly if there is none. The stabilisation is far above the error on thin cells, so it
    // gets the least weight.
    double[] shares = Vectors.times(Double.MIN_NORMAL, Vectors.ones(d * d));
    Arrays.stream(recovered).forEach(cell -> Vectors.addScaled(shares, 1, cell));
    partition.processes().sum(shares);
    double growth = Vectors.dot(weights, Vectors.times(1 / Arrays.stream(shares).sum(), shares));
    double least = Arrays.stream(weights).min().orElseThrow();
    double[] estimates = new double[cellMus.length];
    for (int c : partition.ownCells()) {
      double square = Math.pow(estimate.cells()[c], 2);
      estimates[c] = least * square + (growth - least) * Math.max(0, square - stabilizations[c]);
    }
    return new Assessment(
        CellNorms.ofSquares(estimates, partition.processes()),
        cellMus,
        Arrays.stream(squares)
            .map(norm -> CellNorms.ofSquares(norm, partition.processes()))
            .toList(),
        vertexError);
  }
}
