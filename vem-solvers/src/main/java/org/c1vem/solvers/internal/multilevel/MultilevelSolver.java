package org.c1vem.solvers.internal.multilevel;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Labelled;

/** An auxiliary space preconditioner, whose work is in proportion to the size of the system. */
public final class MultilevelSolver extends Labelled implements LinearSolver {
  public MultilevelSolver() {
    super(
        0,
        "multilevel",
        "conjugate directions with an auxiliary Poisson problem; the default on large meshes");
  }

  /**
   * In docs/performance.md it is about level with the factorisation at 263,000 vertices in 2D, and
   * twice as fast at 36,000 in 3D. No order above 3 is measured there.
   */
  @Override
  public boolean replaces(LinearSolver usual, int dimension, int order, int vertices) {
    return usual instanceof MultifrontalSolver
        && (dimension == 3 ? (order <= 3 && vertices > 3000) : (order == 2 && vertices > 400_000));
  }

  @Override
  public boolean isIterative() {
    return true;
  }

  @Override
  public void requireRoom(String mesh, int d, double n) {
    double entries = (d + 1) * (d + 1) * Math.pow(3 * n, d);
    double bytes = 14 * entries + 8.0 * MultilevelAnalysis.VECTORS * (d + 1) * Math.pow(n, d);
    Memory.require("a solve on " + mesh, bytes, 0, InvalidInputException::new);
  }

  @Override
  public MultilevelAnalysis analyze(SystemStructure structure) {
    return new MultilevelAnalysis(structure);
  }
}
