package org.c1vem.problems.internal.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.Scope;
import org.c1vem.support.internal.text.Messages;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A value of a TOML file that knows its place, so that an error can name it. */
record Entry(Path file, int line, String key, Object value) {
  InvalidInputException error(String cause) {
    return new InvalidInputException(message(cause));
  }

  String message(String cause) {
    return file + (line > 0 ? ", line " + line + ", " + key : "") + ": " + cause;
  }

  static boolean isTopKey(String name) {
    return ProblemFile.KEYS.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** A value of the wrong kind may be that of a key which has fallen into a table. */
  private InvalidInputException expected(String kind) {
    String name = key.substring(key.lastIndexOf('.') + 1);
    boolean fallen = key.contains(".") && isTopKey(name);
    return error("expected " + kind + (fallen ? "; the key " + belongsAtTop(name) : ""));
  }

  static String belongsAtTop(String key) {
    return "'" + key + "' belongs at the top of the file, above any [table]";
  }

  /** Runs a step, and puts this entry's place before its complaint. */
  <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** Returns a table's entries in the file's order, under their keys in lower case. */
  Map<String, Entry> table() {
    if (!(value instanceof TomlTable table)) {
      throw error("expected a table of keys and values");
    }
    List<String> names = new ArrayList<>(table.keySet());
    names.sort(
        Comparator.comparingInt((String name) -> position(table, name).line())
            .thenComparingInt(name -> position(table, name).column()));
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String name : names) {
      String path = key.isEmpty() ? name : key + "." + name;
      Object content = Objects.requireNonNull(table.get(List.of(name)));
      Entry entry = new Entry(file, position(table, name).line(), path, content);
      Entry earlier = entries.put(name.toLowerCase(Locale.ROOT), entry);
      if (earlier != null) {
        throw entry.error("repeats the key of line " + earlier.line + "; letter case is ignored");
      }
    }
    return entries;
  }

  /** Returns a table that has only the given keys. */
  Map<String, Entry> table(List<String> valid) {
    Map<String, Entry> entries = table();
    entries.forEach(
        (name, entry) -> {
          if (valid.stream().noneMatch(name::equalsIgnoreCase)) {
            boolean misplaced = line > 0 && isTopKey(name);
            throw entry.error(
                misplaced ? belongsAtTop(name) : Messages.unknown("key", name, valid));
          }
        });
    return entries;
  }

  List<Entry> list() {
    if (!(value instanceof TomlArray array)) {
      throw expected("a list in square brackets");
    }
    List<Entry> items = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      String path = key + "[" + (i + 1) + "]";
      items.add(new Entry(file, array.inputPositionOf(i).line(), path, array.get(i)));
    }
    return items;
  }

  List<Entry> oneOrMany() {
    return value instanceof TomlArray ? list() : List.of(this);
  }

  List<Entry> list(int size, String meaning) {
    List<Entry> items = list();
    if (items.size() != size) {
      throw error("expected " + size + " entries (" + meaning + "), but found " + items.size());
    }
    return items;
  }

  Node formula(Scope scope) {
    Node node;
    if (value instanceof Number number) {
      node = blame(() -> scope.graph().constant(number.doubleValue()));
    } else if (value instanceof String text) {
      node = blame(() -> scope.parse(text));
    } else {
      throw expected("a number, or a formula in quotes");
    }
    if (node.isConstant() && !Double.isFinite(node.value())) {
      throw error("the value is " + node.value() + ", which is not finite");
    }
    return node;
  }

  /** Returns a number, which may be written as a formula such as "pi/3". */
  double number(Scope scope) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    Node node = formula(scope);
    if (!node.isConstant()) {
      throw error("expected a constant, but this formula varies");
    }
    return node.value();
  }

  static double[] numbers(List<Entry> entries, Scope scope) {
    return entries.stream().mapToDouble(entry -> entry.number(scope)).toArray();
  }

  /** Returns [lower, upper]. */
  double[] interval(Scope scope) {
    double[] ends = numbers(list(2, "the lower and the upper end"), scope);
    if (!(ends[0] < ends[1])) {
      throw error("the lower end must be below the upper end");
    }
    return ends;
  }

  private static TomlPosition position(TomlTable table, String name) {
    return Objects.requireNonNull(table.inputPositionOf(List.of(name)));
  }
}
