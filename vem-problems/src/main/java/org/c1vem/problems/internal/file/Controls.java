package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.c1vem.api.internal.control.ControlSet;
import org.c1vem.api.internal.math.Spread;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.problems.internal.formula.Scope;

/** The table [controls]: sup or inf, over a box or a list of named parameters. */
final class Controls {
  static final List<String> KEYS = List.of("optimum", "box", "list");

  private final boolean sup;
  private final boolean box;
  private final ControlSet set;

  /** The controls of a list, or the two corners of a box. */
  private final List<double[]> points = new ArrayList<>();

  Controls(Entry table, Scope scope) {
    Entry optimum = keys(table).get("optimum");
    String word = optimum == null ? "" : optimum.value().toString().toLowerCase(Locale.ROOT);
    if (!word.equals("sup") && !word.equals("inf")) {
      throw (optimum == null ? table : optimum).error("give optimum = \"sup\" or \"inf\"");
    }
    this.sup = word.equals("sup");
    this.box = keys(table).containsKey("box");
    Entry values = values(table);
    Map<String, Entry> parameters = parameters(table);
    if (box) {
      List<double[]> ranges = parameters.values().stream().map(p -> p.interval(scope)).toList();
      points.add(ranges.stream().mapToDouble(range -> range[0]).toArray());
      points.add(ranges.stream().mapToDouble(range -> range[1]).toArray());
    } else {
      List<String> names = List.copyOf(parameters.keySet());
      for (Entry item : values.list()) {
        Map<String, Entry> control = item.table(names);
        if (control.size() < names.size()) {
          throw item.error("each control needs all of the parameters " + String.join(", ", names));
        }
        points.add(Entry.numbers(names.stream().map(control::get).toList(), scope));
      }
    }
    this.set =
        values.blame(
            () -> box ? ControlSet.box(points.get(0), points.get(1)) : ControlSet.finite(points));
  }

  /** Returns the parameters by name, in the order of the box or of the list's first control. */
  static Map<String, Entry> parameters(Entry table) {
    Entry values = values(table);
    if (!keys(table).containsKey("box")) {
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

  Policy policy(Policies.Family family) {
    if (!box) {
      return sup ? Policies.sup(points, family) : Policies.inf(points, family);
    }
    return sup
        ? Policies.sup(points.get(0), points.get(1), family)
        : Policies.inf(points.get(0), points.get(1), family);
  }

  /** Returns a few controls: enough to show where the data are rough in space. */
  List<double[]> few() {
    List<double[]> all = set.samples();
    return Spread.of(all.size(), 8).mapToObj(all::get).toList();
  }

  /** Returns the equation whose bare residual at u is optimal. */
  Coefficients optimal(Function<double[], Coefficients> equation, Jet u) {
    return equation.apply(set.maximize(c -> (sup ? 1 : -1) * equation.apply(c).residual(u)));
  }

  /** Adds to every control's source the function of x that makes u the solution. */
  Policies.Family solvedBy(SmoothFunction u, Policies.Family family) {
    return site -> {
      Function<double[], Coefficients> equation = family.at(site);
      Jet jet = u.at(site.point());
      double shift = optimal(equation, jet).residual(jet);
      return control -> {
        Coefficients k = equation.apply(control);
        return Coefficients.of(k.a(), k.f() + shift).withLowerOrder(k.b(), k.c());
      };
    };
  }

  private static Map<String, Entry> keys(Entry table) {
    return table.table(KEYS);
  }

  private static Entry values(Entry table) {
    Map<String, Entry> keys = keys(table);
    if (keys.containsKey("box") == keys.containsKey("list")) {
      throw table.error("give either box = {a = [0, 1]} or list = [{a = 0}, {a = 1}]");
    }
    return Objects.requireNonNull(keys.get(keys.containsKey("box") ? "box" : "list"));
  }
}
