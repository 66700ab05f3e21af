package org.c1vem.experiments.internal.results;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.AtomicFiles;
import org.jspecify.annotations.Nullable;

/** The file results.csv: a header, and a row for each solve. */
public final class ResultsCsv {
  private ResultsCsv() {}

  public static void write(List<Result> results, Path file) {
    writeRows(results.stream().map(ResultsCsv::row).toList(), file);
  }

  /** Returns a new map from column to value, to which a command may add. */
  public static Map<String, Object> row(Result result) {
    Map<String, Object> row = result.toJson();
    row.keySet().removeAll(List.of("errors", "probes", "warnings", "notes", "settings", "seconds"));
    row.putAll(result.errors());
    result.settings().forEach(row::putIfAbsent);
    result.seconds().toJson().forEach((part, time) -> row.put("seconds_" + part, time));
    row.put("warnings", String.join(" | ", result.warnings()));
    return row;
  }

  /** Writes rows under all their columns. A value that is missing or not finite is left empty. */
  public static void writeRows(List<? extends Map<String, ?>> rows, Path file) {
    Set<String> columns = new LinkedHashSet<>();
    rows.forEach(row -> columns.addAll(row.keySet()));
    AtomicFiles.writeText(
        file,
        out -> {
          CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
          csv.printRecord(columns);
          for (Map<String, ?> row : rows) {
            csv.printRecord(columns.stream().map(column -> field(row.get(column))).toList());
          }
        },
        InvalidInputException::new);
  }

  /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
  private static String field(@Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return "";
    }
    String text = value.toString();
    return value instanceof String && text.matches("(?s)[=+\\-@\t\r].*") ? "'" + text : text;
  }
}
