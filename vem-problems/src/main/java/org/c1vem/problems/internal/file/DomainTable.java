package org.c1vem.problems.internal.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.problem.Domain;
import org.c1vem.problems.internal.formula.Node;
import org.c1vem.problems.internal.formula.Scope;

/** Reads [domain]. */
final class DomainTable {
  static final List<String> KEYS = List.of("box", "vertices", "polygon", "level");

  private DomainTable() {}

  static Domain read(Entry table, Variables variables) {
    Map<String, Entry> keys = new LinkedHashMap<>(table.table(KEYS));
    Entry levels = keys.remove("level");
    if (keys.size() > 1 || (keys.isEmpty() && levels == null)) {
      throw table.error("give either box or vertices or polygon; level may cut any of them");
    }
    Domain domain =
        keys.entrySet().stream()
            .map(shape -> shape(shape.getKey(), shape.getValue(), variables))
            .findFirst()
            .orElse(Domain.cube(variables.dimension()));
    for (Entry level : levels == null ? List.<Entry>of() : levels.oneOrMany()) {
      Node formula = level.formula(variables.scope());
      if (formula.isStepwise()) {
        throw level.error(
            "expected a function that is negative inside and 0 on the boundary, such as \"x^2 + y^2 - 1\", not a condition or a constant");
      }
      domain = domain.where(new FormulaBounds.Smooth(variables, level));
    }
    return domain;
  }

  private static Domain shape(String key, Entry shape, Variables variables) {
    int dimension = variables.dimension();
    Scope scope = variables.scope();
    String perAxis = "A makes the problem " + dimension + "D";
    if (key.equals("box")) {
      List<double[]> ranges =
          shape.list(dimension, perAxis).stream().map(range -> range.interval(scope)).toList();
      return Domain.box(
          ranges.stream().mapToDouble(range -> range[0]).toArray(),
          ranges.stream().mapToDouble(range -> range[1]).toArray());
    }
    double[][] points =
        shape.list().stream()
            .map(point -> Entry.numbers(point.list(dimension, perAxis), scope))
            .toArray(double[][]::new);
    return shape.blame(() -> key.equals("polygon") ? Domain.polygon(points) : Domain.hull(points));
  }
}
