package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.formula.internal.Scope;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.optimization.Chart;
import org.c1vem.support.internal.optimization.ControlRegion;
import org.c1vem.support.internal.optimization.ControlSet;
import org.c1vem.support.internal.text.Refusal;

/**
 * The table [controls]: sup or inf, over a list, a box, a ball or a simplex of named parameters.
 */
final class Controls {
  static final List<String> KEYS = List.of("optimum", "box", "list", "ball", "radius", "simplex");
  private static final List<String> SHAPES = List.of("box", "list", "ball", "simplex");

  private final boolean sup;
  private final ControlSet set;

  Controls(Entry table, Scope scope) {
    Map<String, Entry> keys = table.table(KEYS);
    Entry optimum = keys.get("optimum");
    String word = optimum == null ? "" : optimum.value().toString().toLowerCase(Locale.ROOT);
    if (!word.equals("sup") && !word.equals("inf")) {
      throw (optimum == null ? table : optimum).error("give optimum = \"sup\" or \"inf\"");
    }
    this.sup = word.equals("sup");
    String shape = shape(table);
    Entry values = Objects.requireNonNull(keys.get(shape));
    Entry radius = keys.get("radius");
    if (radius != null && !shape.equals("ball")) {
      throw radius.error("belongs to a ball of controls");
    }
    Map<String, Entry> parameters = parameters(table);
    double length = radius == null ? 1 : radius.number(scope);
    List<double[]> ranges =
        shape.equals("box")
            ? parameters.values().stream().map(p -> p.interval(scope)).toList()
            : List.of();
    List<double[]> list =
        shape.equals("list") ? listed(values, List.copyOf(parameters.keySet()), scope) : List.of();
    Refusal refusal = values::error;
    this.set =
        switch (shape) {
          case "list" -> ControlSet.finite(list, refusal);
          case "box" -> new ControlRegion(Chart.Box.of(ends(ranges, 0), ends(ranges, 1), refusal));
          case "ball" -> new ControlRegion(Chart.Ball.of(parameters.size(), length, refusal));
          default -> new ControlRegion(Chart.Simplex.of(parameters.size(), refusal));
        };
  }

  private static double[] ends(List<double[]> ranges, int end) {
    return ranges.stream().mapToDouble(range -> range[end]).toArray();
  }

  private static List<double[]> listed(Entry values, List<String> names, Scope scope) {
    List<double[]> points = new ArrayList<>();
    for (Entry item : values.list()) {
      Map<String, Entry> control = item.table(names);
      if (control.size() < names.size()) {
        throw item.error("each control needs all of the parameters " + String.join(", ", names));
      }
      points.add(Entry.numbers(names.stream().map(control::get).toList(), scope));
    }
    return points;
  }

  /** Returns the parameters by name, in the order of the set or of the list's first control. */
  static Map<String, Entry> parameters(Entry table) {
    String shape = shape(table);
    Entry values = Objects.requireNonNull(table.table().get(shape));
    if (shape.equals("ball") || shape.equals("simplex")) {
      Map<String, Entry> names = new LinkedHashMap<>();
      for (Entry item : values.list()) {
        if (!(item.value() instanceof String name)
            || names.put(name.toLowerCase(Locale.ROOT), item) != null) {
          throw item.error(
              "expected the distinct names of the parameters, as in "
                  + shape
                  + " = [\"p\", \"q\"]");
        }
      }
      return names;
    }
    if (shape.equals("list")) {
      List<Entry> items = values.list();
      if (items.isEmpty()) {
        throw values.error("give at least one control, as in list = [{a = 1}, {a = 2}]");
      }
      values = items.get(0);
    }
    if (values.table().isEmpty()) {
      throw values.error("name at least one parameter");
    }
    return values.table();
  }

  private static String shape(Entry table) {
    List<String> given = SHAPES.stream().filter(table.table(KEYS)::containsKey).toList();
    if (given.size() != 1) {
      throw table.error(
          "give either box = {a = [0, 1]} or list = [{a = 0}, {a = 1}] or ball = [\"p\", \"q\"] or simplex = [\"p\", \"q\"]");
    }
    return given.get(0);
  }

  int sign() {
    return sup ? 1 : -1;
  }

  /** Returns the map onto the controls, unless they are a list. */
  Optional<Chart> chart() {
    return set instanceof ControlRegion region ? Optional.of(region.chart()) : Optional.empty();
  }

  Policy policy(Policies.Family family) {
    Chart chart = chart().orElse(null);
    if (chart instanceof Chart.Box box) {
      return sup
          ? Policies.sup(box.lower(), box.upper(), family)
          : Policies.inf(box.lower(), box.upper(), family);
    }
    if (chart instanceof Chart.Ball ball) {
      return sup
          ? Policies.supOverBall(ball.dimension(), ball.radius(), family)
          : Policies.infOverBall(ball.dimension(), ball.radius(), family);
    }
    if (chart instanceof Chart.Simplex simplex) {
      return sup
          ? Policies.supOverSimplex(simplex.weights(), family)
          : Policies.infOverSimplex(simplex.weights(), family);
    }
    return sup ? Policies.sup(set.samples(), family) : Policies.inf(set.samples(), family);
  }

  /** Returns a few controls: enough to show where the data are rough in space. */
  List<double[]> few() {
    List<double[]> all = set.samples();
    return Spread.of(all.size(), 8).mapToObj(all::get).toList();
  }

  /** Returns the equation whose bare residual at u is optimal. */
  Coefficients optimal(Function<double[], Coefficients> equation, Jet u) {
    return equation.apply(set.maximize(c -> sign() * equation.apply(c).residual(u)));
  }
}
