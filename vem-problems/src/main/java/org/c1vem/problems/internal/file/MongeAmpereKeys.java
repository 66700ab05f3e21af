package org.c1vem.problems.internal.file;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Problem;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** The keys of a file with equation = "monge-ampere". */
record MongeAmpereKeys(Map<String, Entry> file) {
  private static final Pattern Z = Pattern.compile("(?i)(?<![a-z_0-9])z(?![a-z_0-9])");

  /** Returns nothing if the file poses a linear equation, or one with controls. */
  static Optional<MongeAmpereKeys> of(Map<String, Entry> file) {
    Entry equation = file.get("equation");
    Entry regularization = file.get("regularization");
    if (equation == null && regularization != null) {
      throw regularization.error("belongs to equation = \"monge-ampere\"");
    }
    if (equation == null) {
      return Optional.empty();
    }
    if (!equation.value().toString().toLowerCase(Locale.ROOT).matches("monge[-–_ ]?amp[eè]re")) {
      throw equation.error(
          "expected \"monge-ampere\"; for A : ∇²u + b · ∇u − cu = f, leave this key out");
    }
    for (String key : List.of("a", "b", "c", "cost", "gamma", "lambda", "controls")) {
      if (file.containsKey(key)) {
        throw file.getOrDefault(key, equation)
            .error("has no place in the Monge–Ampère equation, det ∇²u = f");
      }
    }
    return Optional.of(new MongeAmpereKeys(file));
  }

  /** Returns that of the domain; without one, 3 if a formula uses z. */
  int dimension() {
    Entry domain = file.get("domain");
    Map<String, Entry> shapes = domain == null ? Map.of() : domain.table();
    for (String key : List.of("box", "vertices", "polygon")) {
      Entry shape = shapes.get(key);
      if (shape != null && !shape.list().isEmpty()) {
        return (key.equals("box") ? shape : shape.list().get(0)).list().size() < 3 ? 2 : 3;
      }
    }
    return file.values().stream().anyMatch(MongeAmpereKeys::usesZ) ? 3 : 2;
  }

  private static boolean usesZ(Entry entry) {
    if (entry.value() instanceof String text) {
      return Z.matcher(text).find();
    }
    Collection<Entry> parts =
        entry.value() instanceof TomlTable
            ? entry.table().values()
            : entry.value() instanceof TomlArray ? entry.list() : List.of();
    return parts.stream().anyMatch(MongeAmpereKeys::usesZ);
  }

  void describe(Problem.Builder problem, Variables variables) {
    Entry f = file.get("f");
    if (f != null) {
      problem
          .source(variables.scalar(f))
          .bounds(Datum.SOURCE, new FormulaBounds(variables, List.of(f)));
    }
    Entry regularization = file.get("regularization");
    if (regularization == null) {
      problem.mongeAmpere();
      return;
    }
    double floor = regularization.number(variables.scope);
    regularization.blame(() -> problem.mongeAmpere(floor));
  }
}
