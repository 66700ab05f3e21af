package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Scheme;
import org.c1vem.core.internal.verification.checks.CellMaps;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.figures.Curve;
import org.c1vem.report.internal.figures.LogLogPlot;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.c1vem.report.internal.page.Table;
import org.c1vem.support.internal.math.Vectors;

/** The constants against the shape: on the mesh's cells, and on a regular cell made flatter. */
final class ShapeStudy {
  private record Row(String name, Polytope cell, CellConstants constants) {}

  private static final List<String> FILES = List.of("c-pi", "c-lower", "c-upper");

  private final List<Row> sampled = new ArrayList<>();
  private final List<Row> flattened = new ArrayList<>();
  private final String family;

  ShapeStudy(
      Scheme scheme, Mesh mesh, WorstConstants known, Polytope regular, Consumer<String> progress) {
    known.cells().forEach((c, cell) -> sampled.add(new Row("cell " + c, mesh.cell(c), cell)));
    int d = mesh.dimension();
    family = regular.count(0) == d + 1 ? "flattened simplex" : "flattened box";
    for (int factor = 1; factor <= (d == 2 ? 32 : 4); factor *= 2) {
      progress.accept("measuring the constants on a " + family + ", 1:" + factor);
      Polytope cell = flatten(regular, factor);
      CellConstants constants;
      try {
        constants = CellConstants.measure(scheme, cell);
      } catch (InvalidInputException e) {
        constants = CellConstants.missing("the element refuses it: " + e.getMessage());
      }
      flattened.add(new Row("1:" + factor, cell, constants));
    }
  }

  /** Returns the diameter over the shortest edge. */
  static double edgeRatio(Polytope cell) {
    return cell.diameter()
        / cell.entities(1).stream().mapToDouble(Polytope::measure).min().orElseThrow();
  }

  private static Polytope flatten(Polytope cell, int factor) {
    double[][] vertices = Vectors.rows(cell.count(0), cell::vertex);
    for (double[] vertex : vertices) {
      vertex[cell.dimension() - 1] /= factor;
    }
    return CellMaps.moved(cell, v -> vertices[v], false);
  }

  void addTo(Report page) {
    List<Figure> figures = new ArrayList<>();
    for (int c = 0; c < FILES.size(); c++) {
      String name = CellConstants.NAMES.get(c);
      String file = FILES.get(c);
      Curve line = curve(family, flattened, c, 0);
      Curve points = curve("cells of the mesh", sampled, c, 1);
      LogLogPlot.draw("diameter / shortest edge", name, List.of(line), List.of(points))
          .ifPresent(svg -> figures.add(new Figure(file, svg, name + " against the shape.")));
    }
    List<Table.Column> columns = new ArrayList<>(List.of(new Table.Column("cell", false)));
    Stream.of(List.of("vertices", "h / shortest edge", "h^d / measure"), CellConstants.NAMES)
        .flatMap(List::stream)
        .forEach(title -> columns.add(new Table.Column(title, true)));
    columns.add(new Table.Column("accuracy, %", true));
    List<String> notes = new ArrayList<>();
    notes.add(
        "Of the three, only c_π depends on the size of a cell, since its norm mixes derivatives.");
    List<Table.Group> groups =
        List.of(group("cells of the mesh", sampled, notes), group(family, flattened, notes));
    page.heading("Constants against cell shape")
        .figures(3, figures)
        .table("constants", new Table(columns, groups, notes));
  }

  private static Curve curve(String label, List<Row> rows, int constant, int style) {
    double[] x = rows.stream().mapToDouble(row -> edgeRatio(row.cell)).toArray();
    double[] y = rows.stream().mapToDouble(row -> row.constants.get(constant)).toArray();
    return new Curve(label, x, y, style, false, Double.NaN);
  }

  private static Table.Group group(String title, List<Row> rows, List<String> notes) {
    List<List<String>> lines = new ArrayList<>();
    for (Row row : rows) {
      Polytope cell = row.cell;
      lines.add(
          List.of(
              row.name,
              Integer.toString(cell.count(0)),
              Table.cell("%.2f", edgeRatio(cell)),
              Table.cell("%.2f", Math.pow(cell.diameter(), cell.dimension()) / cell.measure()),
              Table.cell("%.5f", row.constants.cPi()),
              Table.cell("%.3e", row.constants.cLower()),
              Table.cell("%.4g", row.constants.cUpper()),
              Table.cell("%.2f", 100 * row.constants.accuracy())));
      if (row.constants.whyNot() != null) {
        notes.add("Left empty for " + row.name + ": " + row.constants.whyNot() + ".");
      }
    }
    return new Table.Group(title, lines);
  }
}
