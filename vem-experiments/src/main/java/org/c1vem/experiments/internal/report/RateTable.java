package org.c1vem.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.study.Measure;
import org.c1vem.experiments.internal.study.Row;
import org.c1vem.experiments.internal.study.Series;
import org.c1vem.experiments.internal.study.Series.Against;
import org.c1vem.report.internal.page.Table;
import org.c1vem.support.internal.text.Messages;

/** Lays out series as a table of errors and rates. */
public final class RateTable {
  private static final String SCIENTIFIC = "%.3e";

  private final List<Series> series;
  private final List<Row> rows;
  private final boolean exact;
  private final List<Table.Column> columns = new ArrayList<>();
  private final List<BiFunction<Series, Integer, String>> cells = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean roundOff;

  private RateTable(List<Series> series) {
    this.series = series;
    rows = series.stream().flatMap(one -> one.rows().stream()).toList();
    exact = rows.stream().noneMatch(row -> row.result().errors().isEmpty());
  }

  /** For meshes that were given: rates in h, and the H² rate in unknowns too. */
  public static Table overMeshes(List<Series> series) {
    RateTable table = new RateTable(series);
    table.columns.add(new Table.Column("mesh", false));
    table.cells.add((one, i) -> one.rows().get(i).result().mesh());
    table.sizes();
    table.number("h", row -> Table.cell("%.3g", row.h()));
    table.notes.add(
        "Rates are in h = (measure / cells)^(1/d); 'in N' is the r of N^-r, for N unknowns.");
    boolean compared = table.rows.stream().anyMatch(row -> !row.differences().isEmpty());
    if (table.exact || compared) {
      for (Measure norm : Measure.NORMS) {
        table.value(norm.symbol + (table.exact ? " error" : " diff."), norm);
        table.rate("rate", norm, Against.H);
      }
      table.rate("in N", Measure.H2, Against.UNKNOWNS);
    }
    table.value("estimate", Measure.ESTIMATE);
    if (!table.exact) {
      table.rate("rate", Measure.ESTIMATE, Against.H);
    }
    table.errorBars();
    if (table.rows.stream().anyMatch(row -> row.condition().isPresent())) {
      table.number("condition", row -> Table.cell("%.2e", row.condition().orElse(Double.NaN)));
    }
    if (compared) {
      table.notes.add(
          "The solution is not known: 'diff.' is the difference from the finest solve, not the error.");
    }
    if (table.rows.stream().anyMatch(Row::nearFinest)) {
      table.notes.add(
          "Near the finest solve its own error would bias the rates, so they are left out.");
    }
    return table.build();
  }

  /** For an adaptive run, whose steps are too small for a rate each. */
  public static Table overSteps(Series steps) {
    RateTable table = new RateTable(List.of(steps));
    table.columns.add(new Table.Column("step", true));
    table.cells.add((one, i) -> Integer.toString(i));
    table.sizes();
    if (table.exact) {
      Measure.NORMS.forEach(norm -> table.value(norm.symbol + " error", norm));
    }
    table.value("estimate", Measure.ESTIMATE);
    if (table.exact) {
      table.number(
          "estimate/error",
          row ->
              row.isRoundOff(Measure.H2)
                  ? ""
                  : Table.cell("%.2f", row.value(Measure.ESTIMATE) / row.value(Measure.H2)));
    }
    table.errorBars();
    for (Measure measure : List.of(Measure.H2, Measure.ESTIMATE)) {
      double rate = steps.finalRate(measure);
      if (steps.rows().size() > 2 && Double.isFinite(rate)) {
        String name = measure == Measure.H2 ? "H² error" : "estimate";
        table.notes.add(
            "From step %s on, the %s goes as N^%s, for N unknowns."
                .formatted(steps.tailStart(), name, Table.cell("%.2f", -rate)));
      }
    }
    return table.build();
  }

  private void sizes() {
    number("cells", row -> Integer.toString(row.result().cells()));
    number("unknowns", row -> Integer.toString(row.result().unknowns()));
    if (rows.stream().anyMatch(row -> row.result().iterations().isPresent())) {
      number("iter.", row -> Integer.toString(row.result().iterations().orElse(1)));
    }
  }

  /** Adds the largest error bar, and each probe's value with its own. */
  private void errorBars() {
    if (rows.stream().anyMatch(row -> row.result().valueError().isPresent())) {
      number("error bar", row -> Table.cell("%.1e", row.result().valueError().orElse(Double.NaN)));
    }
    List<Result.Probe> probes = rows.get(0).result().probes();
    for (int i = 0; i < probes.size(); i++) {
      int probe = i;
      number(
          "u" + Messages.point(probes.get(i).point()),
          row -> row.result().probes().get(probe).text());
    }
  }

  private void number(String title, Function<Row, String> cell) {
    columns.add(new Table.Column(title, true));
    cells.add((one, i) -> cell.apply(one.rows().get(i)));
  }

  private void value(String title, Measure measure) {
    number(title, row -> Table.cell(SCIENTIFIC, row.value(measure)));
  }

  private void rate(String title, Measure measure, Against against) {
    columns.add(new Table.Column(title, true));
    cells.add(
        (one, i) -> {
          if (one.rows().get(i).isRoundOff(measure)) {
            roundOff = true;
            return "r/o";
          }
          return Table.cell("%.2f", one.rate(i, measure, against));
        });
  }

  private Table build() {
    List<Table.Group> groups = new ArrayList<>();
    for (Series one : series) {
      IntFunction<List<String>> row = i -> cells.stream().map(cell -> cell.apply(one, i)).toList();
      groups.add(
          new Table.Group(
              one.label(), IntStream.range(0, one.rows().size()).mapToObj(row).toList()));
    }
    if (roundOff) {
      notes.add("r/o: the value is so small that it may be round-off, so it gives no rate.");
    }
    return new Table(columns, groups, notes);
  }
}
