package org.c1vem.solvers.internal;

import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;

/** The default solver: nested dissection, a multifrontal factorisation, and GMRES to round-off. */
public final class MultifrontalSolver implements LinearSolver {
  @Override
  public String name() {
    return "multifrontal";
  }

  @Override
  public String description() {
    return "nested dissection and multifrontal Cholesky or LU on OpenBLAS, iterated to round-off";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public MultifrontalAnalysis analyze(SystemStructure structure) {
    return new MultifrontalAnalysis(structure);
  }
}
