package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.Assembler;
import org.c1vem.core.internal.assembly.Contribution;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.machine.Parallel;

/** Solves the mean operator, or its adjoint, in the error space. */
record ErrorEquation(Configuration config, ErrorSpace space, MeanOperator operator) {
  /** The error bar needs few digits. */
  private static final double TOLERANCE = 1e-4;

  /** Gives a cell's loads, each as its values on the functions of the fan. */
  interface Loads {
    List<double[]> on(int cell, CellErrorSpace fan, MeanOperator.OnFan operator);
  }

  /** Returns, for each load and each of this process's cells, the coefficients. Collective. */
  double[][][] solve(boolean adjoint, int loadCount, Loads loads) {
    Unknowns unknowns = space.unknowns();
    StaticCondensation[] condensed = new StaticCondensation[unknowns.cellCount()];
    SystemStructure structure =
        space.describe(config.threads()).options(config.options().solverOptions()).build();
    Assembler assembler = new Assembler(unknowns, config.threads());
    double[][] shared = new double[loadCount][];
    shared[0] =
        assembler.assemble(
            structure.pattern(),
            c -> {
              CellErrorSpace fan = space.onCell(c);
              MeanOperator.OnFan local = operator.new OnFan(c, fan);
              double[][] rows = local.matrix(adjoint, loadCount);
              List<double[]> columns = loads.on(c, fan, local);
              for (int i = 0; i < rows.length; i++) {
                for (int n = 0; n < loadCount; n++) {
                  rows[i][rows.length + n] = columns.get(n)[i];
                }
              }
              condensed[c] = new StaticCondensation(rows, fan.shared(), loadCount);
              return new Contribution(condensed[c].matrix(rows), condensed[c].load(0));
            });

    for (int load = 1; load < loadCount; load++) {
      int n = load;
      shared[n] =
          assembler.assemble(null, c -> new Contribution(new double[0], condensed[c].load(n)));
    }
    if (unknowns.globalCount() > 0) {
      try (LinearSolver.Analysis analysis = config.solver().analyze(structure);
          LinearSolver.Factorization factors = analysis.factor(structure.pattern())) {
        Arrays.setAll(shared, n -> factors.approximate(shared[n], TOLERANCE));
      }
    }
    int[] cells = unknowns.partition().ownCells();
    double[][][] responses = new double[loadCount][condensed.length][];
    Parallel.forEach(
        cells.length,
        config.threads(),
        i -> {
          for (int n = 0; n < loadCount; n++) {
            responses[n][cells[i]] =
                condensed[cells[i]].complete(n, unknowns.gather(cells[i], shared[n]));
          }
        });
    return responses;
  }
}
