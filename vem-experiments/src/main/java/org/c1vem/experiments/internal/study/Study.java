package org.c1vem.experiments.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.ResultsCsv;
import org.c1vem.experiments.internal.study.Series.Against;

/** The solves that have finished, in numbered series. One thread adds, and any may read. */
public final class Study {
  private final NavigableMap<Integer, Series> series = new ConcurrentSkipListMap<>();

  /** Adds a solve at the end of a series, and returns its row. */
  public Row add(
      int index, String label, Solution solution, Result result, OptionalDouble condition) {
    Row row = Row.of(solution, result, condition);
    series.put(index, series.getOrDefault(index, new Series(label, List.of())).with(row));
    return row;
  }

  public List<Series> series() {
    return List.copyOf(series.values());
  }

  public Optional<Series> series(int index) {
    return Optional.ofNullable(series.get(index));
  }

  public List<Row> rows() {
    return series().stream().flatMap(one -> one.rows().stream()).toList();
  }

  /** Gives rows their differences from the finest solve. */
  void replace(Map<Row, Row> changed) {
    series.replaceAll(
        (index, one) ->
            new Series(
                one.label(),
                one.rows().stream().map(row -> changed.getOrDefault(row, row)).toList()));
  }

  /** Returns an object for each solve, as {@code vem solve} prints it, with its rates. */
  public List<Map<String, Object>> toJson() {
    return eachRow(
        (one, i) -> {
          Row row = one.rows().get(i);
          Map<String, Object> json = row.result().toJson();
          json.put("series", one.label());
          json.put("h", row.h());
          row.condition().ifPresent(number -> json.put("condition", number));
          if (!row.differences().isEmpty()) {
            json.put("differences", row.differences());
          }
          json.put("rates_h", one.rates(i, Against.H));
          json.put("rates_unknowns", one.rates(i, Against.UNKNOWNS));
          return json;
        });
  }

  /** Returns the same for {@link ResultsCsv}. */
  public List<Map<String, Object>> toCsv() {
    return eachRow(
        (one, i) -> {
          Row row = one.rows().get(i);
          Map<String, Object> csv = new LinkedHashMap<>(ResultsCsv.row(row.result()));
          csv.put("series", one.label());
          csv.put("h", row.h());
          row.condition().ifPresent(number -> csv.put("condition", number));
          row.differences().forEach((norm, value) -> csv.put("difference_" + norm, value));
          for (Measure measure : Measure.values()) {
            csv.put("rate_h_" + measure.key(), one.rate(i, measure, Against.H));
            csv.put("rate_unknowns_" + measure.key(), one.rate(i, measure, Against.UNKNOWNS));
          }
          return csv;
        });
  }

  private List<Map<String, Object>> eachRow(BiFunction<Series, Integer, Map<String, Object>> form) {
    List<Map<String, Object>> all = new ArrayList<>();
    for (Series one : series()) {
      for (int i = 0; i < one.rows().size(); i++) {
        all.add(form.apply(one, i));
      }
    }
    return all;
  }
}
