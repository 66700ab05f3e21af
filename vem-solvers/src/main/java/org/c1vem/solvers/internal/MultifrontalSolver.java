package org.c1vem.solvers.internal;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Labelled;

/** The default solver: nested dissection, a multifrontal factorisation, and GMRES to round-off. */
public final class MultifrontalSolver extends Labelled implements LinearSolver {
  public MultifrontalSolver() {
    super(
        10,
        "multifrontal",
        "nested dissection and multifrontal Cholesky or LU on OpenBLAS, iterated to round-off");
  }

  /**
   * Nested dissection fills as n² log n and as n⁴. The constants give nine tenths of one factor of
   * MUMPS on 2D grid:256 and 3D grid:24 (docs/clusters.md). Storage is in single precision.
   */
  @Override
  public void requireRoom(String mesh, int d, double n) {
    double factorEntries = d == 2 ? 60 * n * n * Math.log1p(n) : 150 * Math.pow(n, 4);
    double matrixEntries = (d + 1) * (d + 1) * Math.pow(3 * n, d);
    String job = "a direct solve on " + mesh;
    Memory.require(job, 12 * matrixEntries, 4 * factorEntries, InvalidInputException::new);
  }

  @Override
  public MultifrontalAnalysis analyze(SystemStructure structure) {
    return new MultifrontalAnalysis(structure);
  }
}
