package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.Program;
import org.c1vem.formula.internal.Scope;
import org.jspecify.annotations.Nullable;

/**
 * What a file's formulas may depend on. A program's input holds the coordinates, then the values of
 * [cells], then the control parameters; the names of [define] stand for expressions in those.
 */
final class Variables {
  final int dimension;
  final Scope scope;
  private final @Nullable Entry cells;
  private final List<double[]> cellData = new ArrayList<>();
  private final int controlCount;
  private final Map<String, Entry> named = new LinkedHashMap<>();

  Variables(int dimension, Map<String, Entry> file, Map<String, Entry> parameters) {
    this.dimension = dimension;
    this.scope = new Scope(dimension);
    this.cells = file.get("cells");
    this.controlCount = parameters.size();
    Map<String, Entry> columns = cells == null ? Map.of() : cells.table();
    columns.forEach((name, entry) -> entry.blame(() -> scope.addInput(name)));
    parameters.forEach((name, entry) -> entry.blame(() -> scope.addInput(name)));
    named.putAll(columns);
    named.putAll(parameters);
    Entry definitions = file.get("define");
    if (definitions != null) {
      definitions.table().forEach(this::define);
    }
    for (Entry column : columns.values()) {
      List<Entry> values =
          cellData.isEmpty()
              ? column.list()
              : column.list(cellData.get(0).length, "one for each cell");
      cellData.add(Entry.numbers(values, scope));
    }
  }

  private void define(String name, Entry entry) {
    Node value = entry.formula(scope);
    entry.blame(() -> scope.define(name, value));
    named.put(name, entry);
  }

  /** Returns a warning for each name that no formula has, once all are read. */
  List<String> unused() {
    return named.entrySet().stream()
        .filter(name -> !scope.isUsed(name.getKey()))
        .map(name -> name.getValue().message(unusedName(name.getKey())))
        .toList();
  }

  private static String unusedName(String name) {
    return "'%s' is defined and never used, so it has no effect; %s at the top of the file, above any [table] such as [define]"
        .formatted(
            name,
            Entry.isTopKey(name)
                ? "as a key of the problem it belongs"
                : "the problem's own keys belong");
  }

  /** Returns the number of cells for which there are data, if there are any. */
  OptionalInt cellCount() {
    return cellData.isEmpty() ? OptionalInt.empty() : OptionalInt.of(cellData.get(0).length);
  }

  int inputsBeforeControl() {
    return dimension + cellData.size();
  }

  /** Returns a program's input, with room at its end for a control. */
  double[] inputs(Site site) {
    if (cellData.isEmpty() && controlCount == 0) {
      return site.point();
    }
    double[] inputs = Arrays.copyOf(site.point(), dimension + cellData.size() + controlCount);
    int cell = site.cell();
    for (int i = 0; i < cellData.size(); i++) {
      double[] column = cellData.get(i);
      if (cells != null && (cell < 0 || cell >= column.length)) {
        throw cells.error("has values for " + column.length + " cells, but the mesh has more");
      }
      inputs[dimension + i] = column[cell];
    }
    return inputs;
  }

  List<Node> formulas(List<Entry> entries) {
    return entries.stream().map(entry -> entry.formula(scope)).toList();
  }

  /** Compiles several entries into one function of the site. */
  Function<Site, double[]> field(List<Entry> entries) {
    List<Node> nodes = formulas(entries);
    if (nodes.stream().allMatch(Node::isConstant)) {
      double[] values = nodes.stream().mapToDouble(Node::value).toArray();
      return site -> values;
    }
    Program program = entries.get(0).blame(() -> new Program(nodes, dimension));
    return site -> program.evaluate(inputs(site));
  }

  SmoothFunction smoothFunction(Entry entry) {
    Node node = entry.formula(scope);
    if (node.inputs().length() > dimension) {
      throw entry.error("may depend on the coordinates only, not on controls or on [cells]");
    }
    return entry.blame(() -> Program.differentiate(scope.graph(), node, dimension));
  }

  ToDoubleFunction<Site> scalar(Entry entry) {
    Function<Site, double[]> values = field(List.of(entry));
    return site -> values.apply(site)[0];
  }
}
