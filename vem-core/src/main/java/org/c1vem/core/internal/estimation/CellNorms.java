package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import org.c1vem.api.solver.ProcessGroup;

/** A norm on each cell, and the root of the sum of their squares. */
public record CellNorms(double[] cells, double total) {
  /** Gathers the cells' squares from all processes, and takes their roots in place. Collective. */
  static CellNorms ofSquares(double[] squares, ProcessGroup processes) {
    processes.sum(squares);
    double total = Math.sqrt(Math.max(0, Arrays.stream(squares).sum()));
    Arrays.setAll(squares, c -> Math.sqrt(Math.max(0, squares[c])));
    return new CellNorms(squares, total);
  }
}
