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
          double[] errors = exact == null ? new double[0] : exact.squares(u);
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
}
