package org.c1vem.experiments.internal.results;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.c1vem.support.internal.text.Messages;

/** The figures of a solve as text for the terminal. */
public final class Summary {
  /** With the labels, this fills a terminal of 80 columns. */
  private static final int VALUE_WIDTH = 65;

  private Summary() {}

  public static String of(Result result, Result.Seconds time) {
    Map<String, Object> lines = new LinkedHashMap<>();
    lines.put("problem", result.problem());
    lines.put(
        "mesh",
        "%s (%sD, %s cells, %s vertices)"
            .formatted(result.mesh(), result.dimension(), result.cells(), result.vertices()));
    lines.put("scheme", settings(result.settings()));
    if (!result.notes().isEmpty()) {
      lines.put("note", String.join("\n", result.notes()));
    }
    lines.put("unknowns", result.unknowns());
    String lambda = result.lambda() > 0 ? " with lambda " + Messages.number(result.lambda()) : "";
    if (!Double.isNaN(result.mu())) {
      lines.put("Cordes mu", Messages.number(result.mu()) + lambda);
    }
    result.iterations().ifPresent(count -> lines.put("iterations", count));
    for (Map.Entry<String, Double> error : result.errors().entrySet()) {
      String norm =
          error.getKey().equals("vertex") ? "vertex" : error.getKey().toUpperCase(Locale.ROOT);
      lines.put(norm + " error", String.format(Locale.ROOT, "%.4e", error.getValue()));
    }
    lines.put("H2 estimate", String.format(Locale.ROOT, "%.4e", result.estimate()));
    addValues(result, lines);

    lines.put(
        "seconds",
        String.format(
            Locale.ROOT,
            "%.2f (mesh %.2f, assemble %.2f, solve %.2f)",
            time.total(),
            time.mesh(),
            time.assemble(),
            time.solve()));
    return aligned(lines);
  }

  private static void addValues(Result result, Map<String, Object> lines) {
    result.valueError().ifPresent(bar -> lines.put("error bar", "up to " + Uncertain.bar(bar)));
    for (Result.Probe probe : result.probes()) {
      lines.put(
          "u" + Messages.point(probe.point()),
          probe.text()
              + ", gradient "
              + Uncertain.alongside(probe.gradient(), probe.value(), probe.error().orElse(0)));
    }
  }

  /** Returns a scheme's settings, on as many lines as they need. */
  public static String settings(Map<String, String> settings) {
    StringBuilder text = new StringBuilder();
    settings.forEach(
        (name, value) -> {
          String setting = name + " " + value;
          if (!text.isEmpty()) {
            int column = text.length() - text.lastIndexOf("\n");
            text.append(column + setting.length() < VALUE_WIDTH ? ", " : ",\n");
          }
          text.append(setting);
        });
    return text.toString();
  }

  /** Returns a line for each entry, with the values in one column. */
  public static String aligned(Map<String, ?> lines) {
    int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder text = new StringBuilder();
    lines.forEach(
        (label, value) ->
            text.append(label)
                .append(" ".repeat(width - label.length()))
                .append(String.valueOf(value).replace("\n", "\n" + " ".repeat(width)))
                .append('\n'));
    return text.toString();
  }
}
