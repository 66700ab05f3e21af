package org.c1vem.core.internal.verification.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;

/** The functions of two cells join in C¹. */
public final class Conformity {
  private Conformity() {}

  public static CheckResult check(ScaledSpace s) {
    // A free choice, as each neighbour costs a space. Green's formulas cover the sides that get
    // none.
    return check(s, s.dimension == 2 ? 8 : 3);
  }

  static CheckResult check(ScaledSpace s, int mostNeighbours) {
    int sides = s.cell.facets().size();
    CheckResult worst = CheckResult.NONE;
    for (int f = 0; f < sides; f++) {
      worst = worst.and(local(s, f, "trace", s.trace(f)));
      worst = worst.and(local(s, f, "normalTrace", s.normalTrace(f)));
    }
    int neighbours = Math.min(sides, mostNeighbours);
    for (int n = 0; n < neighbours && worst.passed(); n++) {
      worst = worst.and(across(s, n * sides / neighbours));
    }
    return worst;
  }

  private static CheckResult local(ScaledSpace s, int facet, String name, TrackedMatrix trace) {
    int[] own = s.dofsOn(facet);
    int[] others = IntStream.range(0, s.size).filter(i -> !Loops.contains(own, i)).toArray();
    String what = name + "(" + facet + ") depends on degrees of freedom off that side by";
    return s.tolerance.zero(what, trace.columnsAt(others), Matrices.largest(trace.value()));
  }

  private static CheckResult across(ScaledSpace s, int facet) {
    ScaledSpace other = new ScaledSpace(s.config, CellMaps.neighbour(s.cell, facet));
    double[] middle = s.cell.facets().get(facet).centroid();
    List<Polytope> sides = other.cell.facets();
    Comparator<Polytope> nearer =
        Comparator.comparingDouble(side -> Vectors.distance(side.centroid(), middle));
    int same = sides.indexOf(Collections.min(sides, nearer));
    int[] here = s.dofsOn(facet);
    int[] there = other.dofsOn(same);
    TrackedMatrix toThere = TrackedMatrix.zero(here.length, here.length);
    for (int i = 0; i < here.length; i++) {
      toThere.value().set(i, i, other.units[there[i]] / s.units[here[i]]);
    }
    String jump = " jumps between the two cells of that side by";
    TrackedMatrix trace = s.trace(facet).columnsAt(here);
    TrackedMatrix facing = other.trace(same).columnsAt(there).times(toThere);
    CheckResult value =
        s.tolerance.equal("trace(" + facet + "), which is v," + jump, trace, facing, 0);
    TrackedMatrix slope = s.normalTrace(facet).columnsAt(here);
    TrackedMatrix beyond = other.normalTrace(same).columnsAt(there).times(toThere);
    CheckResult normal =
        s.tolerance.equal("normalTrace(" + facet + "), which is ∂v/∂n," + jump, slope, beyond, 0);
    // A sign that follows the cell turns some columns round, and leaves their sizes alone.
    if (s.tolerance.equal("", slope.magnitudes(), beyond.magnitudes(), 0).passed()) {
      normal =
          normal.because("only signs differ, so a normal is flipped: use the side's own normal(0)");
    }
    return value.and(normal);
  }
}
