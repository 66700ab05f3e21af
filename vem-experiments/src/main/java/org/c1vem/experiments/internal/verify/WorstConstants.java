package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.core.ElementConstants;
import org.c1vem.core.Scheme;
import org.c1vem.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** The worst of each constant over some cells. If they were not measured, they are NaN. */
record WorstConstants(
    double cPi, double cLower, double cUpper, double accuracy, @Nullable String whyNotMeasured) {
  static WorstConstants missing(String reason) {
    return new WorstConstants(Double.NaN, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  static WorstConstants measure(Scheme scheme, Mesh mesh, int[] cells) {
    if (mesh.dimension() == 3) {
      return missing("the virtual functions are resolved on polygons only");
    }
    WorstConstants worst = new WorstConstants(0, Double.POSITIVE_INFINITY, 0, 0, null);
    Set<List<Long>> shapes = new HashSet<>();
    for (int c : cells) {
      Polytope cell = mesh.cell(c);
      try {
        if (shapes.add(shape(cell, mesh.cell(cells[0]).diameter()))) {
          Optional<ElementConstants> measured = ElementConstants.of(scheme, cell);
          if (measured.isEmpty()) {
            return missing("Π* is the identity, which leaves nothing to stabilise");
          }
          worst = worst.and(measured.get());
        }
      } catch (ComputationException e) {
        return missing("on cell " + c + ", " + e.getMessage());
      }
    }
    return worst;
  }

  private WorstConstants and(ElementConstants cell) {
    return new WorstConstants(
        Math.max(cPi, cell.cPi()),
        Math.min(cLower, cell.cLower()),
        Math.max(cUpper, cell.cUpper()),
        Math.max(accuracy, cell.accuracy()),
        null);
  }

  /** Translates have the same constants, and so are measured once. */
  private static List<Long> shape(Polytope cell, double unit) {
    List<Long> shape = new ArrayList<>();
    shape.add(Math.round(1e9 * Math.log(cell.diameter() / unit)));
    for (int v = 1; v < cell.count(0); v++) {
      for (double offset : Vectors.minus(cell.vertex(v), cell.vertex(0))) {
        shape.add(Math.round(1e9 * offset / cell.diameter()));
      }
    }
    return shape;
  }
}
