package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Scheme;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** The constants of some cells, and the worst of each. That is unknown if it is on any cell. */
record WorstConstants(CellConstants worst, Map<Integer, CellConstants> cells) {
  static WorstConstants missing(String reason) {
    return new WorstConstants(CellConstants.missing(reason), Map.of());
  }

  static WorstConstants measure(Scheme scheme, Mesh mesh, int[] sample, Consumer<String> progress) {
    Map<List<Long>, CellConstants> shapes = new HashMap<>();
    Map<Integer, CellConstants> cells = new LinkedHashMap<>();
    for (int c : sample) {
      Polytope cell = mesh.cell(c);
      progress.accept("measuring the constants on cell " + c);
      List<Long> shape = shape(cell, mesh.cell(sample[0]).diameter());
      cells.put(c, shapes.computeIfAbsent(shape, key -> CellConstants.measure(scheme, cell)));
    }
    return new WorstConstants(worstOf(cells), cells);
  }

  /** A cell on which the element is a finite one bounds no constant. */
  static CellConstants worstOf(Map<Integer, CellConstants> cells) {
    Map<Integer, CellConstants> virtual = new LinkedHashMap<>(cells);
    virtual.values().removeIf(CellConstants.FINITE_ELEMENT::equals);
    if (virtual.isEmpty()) {
      return CellConstants.FINITE_ELEMENT;
    }
    List<String> gaps =
        virtual.entrySet().stream()
            .filter(cell -> cell.getValue().whyNot() != null)
            .map(cell -> "on cell " + cell.getKey() + ", " + cell.getValue().whyNot())
            .toList();
    List<CellConstants> all = List.copyOf(virtual.values());
    return new CellConstants(
        all.stream().mapToDouble(CellConstants::cPi).max().orElseThrow(),
        all.stream().mapToDouble(CellConstants::cLower).min().orElseThrow(),
        all.stream().mapToDouble(CellConstants::cUpper).max().orElseThrow(),
        all.stream().mapToDouble(CellConstants::accuracy).max().orElseThrow(),
        gaps.isEmpty() ? null : String.join("; ", gaps));
  }

  Map<String, @Nullable Object> toJson() {
    List<Map<String, @Nullable Object>> each = new ArrayList<>();
    cells.forEach(
        (c, cell) -> {
          Map<String, @Nullable Object> entry = new LinkedHashMap<>(Map.of("cell", c));
          entry.putAll(cell.toJson());
          each.add(entry);
        });
    Map<String, @Nullable Object> json = worst.toJson();
    json.put("cells", each);
    return json;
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
