package org.c1vem.core.internal.wiring;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.c1vem.api.Warning;
import org.c1vem.api.solver.ProcessGroup;

/** Collects warnings. Those about cells name the first such cell, whichever thread met it. */
public final class Warnings {
  /** How a cell's quadrature can be outside the theory. */
  public enum CellFault {
    SIGNED_WEIGHTS(
        "the quadrature has negative weights, which the theory does not cover; the built-in rule has them only where a polyhedron is both warped and not star-shaped"),
    POINT_OUTSIDE(
        "the quadrature's single point is outside the cell, so data that jump are read from a neighbour; the quadrature 'gauss' keeps its points inside");

    private final String message;

    CellFault(String message) {
      this.message = message;
    }
  }

  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final AtomicIntegerArray firstCell =
      new AtomicIntegerArray(new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE});

  public synchronized void add(Warning warning) {
    warnings.add(warning);
  }

  public void add(Warning.Kind kind, String message) {
    add(Warning.of(kind, message));
  }

  public void add(CellFault fault, int cell) {
    firstCell.accumulateAndGet(index(fault), cell, Math::min);
  }

  /** Lets every process know of the others' cells. Collective. */
  public void share(ProcessGroup processes) {
    double[] negated = {-(double) firstCell.get(0), -(double) firstCell.get(1)};
    processes.max(negated);
    firstCell.set(0, (int) -negated[0]);
    firstCell.set(1, (int) -negated[1]);
  }

  public synchronized List<Warning> all() {
    List<Warning> all = new ArrayList<>(warnings);
    for (CellFault fault : CellFault.values()) {
      if (firstCell.get(index(fault)) < Integer.MAX_VALUE) {
        String where = "in some cells (the first is cell " + firstCell.get(index(fault)) + ") ";
        all.add(Warning.of(Warning.Kind.QUADRATURE, where + fault.message));
      }
    }
    return List.copyOf(all);
  }

  private static int index(CellFault fault) {
    return fault == CellFault.SIGNED_WEIGHTS ? 0 : 1;
  }
}
