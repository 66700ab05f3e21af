package org.c1vem.problems.internal.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.problems.internal.formula.Scope;

/** A problem read from a TOML file, with what only the file knows about it. */
public final class ProblemFile {
  static final List<String> KEYS =
      List.of(
          "version",
          "A",
          "b",
          "c",
          "f",
          "g",
          "exact",
          "cost",
          "gamma",
          "lambda",
          "define",
          "domain",
          "cells",
          "controls");

  private static final List<String> DOMAIN_KEYS = List.of("box", "vertices");
  private static final long VERSION = 1;

  private final Entry root;
  private final Map<String, Entry> file;
  private final List<String> controlNames;
  private final Variables variables;
  private final Problem problem;
  private final BiFunction<Site, Jet, Coefficients> optimalEquation;

  private ProblemFile(Entry root) {
    checkVersion(root);
    this.root = root;
    this.file = root.table(KEYS);
    Equation equation = new Equation(root, file);
    checkCombination(root, file);
    Entry table = file.get("controls");
    Map<String, Entry> parameters = table == null ? Map.of() : Controls.parameters(table);
    this.controlNames = List.copyOf(parameters.keySet());
    this.variables = new Variables(equation.dimension(), file, parameters);
    Scope scope = variables.scope();

    Problem.Builder builder = Problem.builder(equation.dimension()).name(root.file().toString());
    variables
        .cellCount()
        .ifPresent(count -> file.getOrDefault("cells", root).blame(() -> builder.cellCount(count)));
    Entry solution = file.get("exact");
    SmoothFunction exact = solution == null ? null : variables.smoothFunction(solution);
    if (exact != null) {
      builder.exact(exact);
    }
    Entry g = file.get("g");
    if (g != null) {
      builder.boundary(new FormulaBounds.Smooth(variables, g));
    }
    Entry lambda = file.get("lambda");
    if (lambda != null) {
      double value = lambda.number(scope);
      lambda.blame(() -> builder.lambda(value));
    }
    Entry domain = file.get("domain");
    if (domain != null) {
      builder.domain(domain(domain, equation.dimension(), scope));
    }
    if (table == null) {
      equation.describe(builder, variables);
      Problem linear = builder.build();
      this.problem = linear;
      this.optimalEquation = (site, u) -> linear.policy().optimal(site, u, 0);
    } else {
      Controls controls = new Controls(table, scope);
      boolean stated = file.containsKey("f");
      Policies.Family family = equation.family(variables, stated ? "f" : "cost");
      Policy search =
          controls.policy(stated || exact == null ? family : controls.solvedBy(exact, family));
      builder.policy(new FormulaBounds.Search(search, equation.bounds(variables, controls.few())));
      this.problem = builder.build();
      this.optimalEquation = (site, u) -> controls.optimal(family.at(site), u);
    }
  }

  public static ProblemFile read(Path file) {
    return new ProblemFile(TomlFile.read(file));
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the names of the control parameters, in the order of a control's entries. */
  public List<String> controlNames() {
    return controlNames;
  }

  /**
   * Returns the warnings on a mesh. One that [cells] does not fit is refused first, with the line.
   */
  public List<String> check(Mesh mesh) {
    OptionalInt count = variables.cellCount();
    if (count.isPresent() && count.getAsInt() != mesh.cellCount()) {
      throw file.getOrDefault("cells", root)
          .error(
              "has values for "
                  + count.getAsInt()
                  + " cells, but "
                  + mesh.name()
                  + " has "
                  + mesh.cellCount());
    }
    return isOverdetermined() ? disagreements(Samples.of(mesh)) : List.of();
  }

  /** Returns the warnings that can be found without a mesh. */
  public List<String> check() {
    return isOverdetermined() && variables.cellCount().isEmpty()
        ? disagreements(Samples.of(problem.domain()))
        : List.of();
  }

  private boolean isOverdetermined() {
    return file.containsKey("exact") && (file.containsKey("f") || file.containsKey("g"));
  }

  private List<String> disagreements(Samples at) {
    SmoothFunction exact = problem.exact().orElseThrow();
    List<String> found = new ArrayList<>();
    if (file.containsKey("f")) {
      found.addAll(Agreement.ofSource(exact, optimalEquation, at.inside()));
    }
    found.addAll(Agreement.ofBoundary(exact, problem.boundary(), at.inside(), at.boundary()));
    return found.stream().map(warning -> root.file() + ": " + warning).toList();
  }

  /** Comes before all else, since a newer file may have keys that are not known here. */
  private static void checkVersion(Entry root) {
    Entry version = root.table().get("version");
    if (version != null && !(version.value() instanceof Number n && n.doubleValue() == VERSION)) {
      throw version.error(
          version.value() instanceof Number newer && newer.doubleValue() > VERSION
              ? "the file has format version "
                  + newer
                  + ", and this release reads only version "
                  + VERSION
                  + "; use a newer release"
              : "expected the number " + VERSION);
    }
  }

  private static void checkCombination(Entry root, Map<String, Entry> file) {
    for (String table : List.of("domain", "controls")) {
      if (file.containsKey(table)) {
        // A key typed below a table's header falls into it; say that, not that it is missing.
        file.getOrDefault(table, root).table(table.equals("domain") ? DOMAIN_KEYS : Controls.KEYS);
      }
    }
    for (String key : List.of("f", "g")) {
      if (!file.containsKey(key) && !file.containsKey("exact")) {
        throw root.error(key + " is missing; give f and g, or exact, above any [table]");
      }
    }
    Entry cost = file.get("cost");
    if (cost != null && (file.containsKey("f") || !file.containsKey("controls"))) {
      throw cost.error("stands in for f where [controls] and exact are given; otherwise use f");
    }
    Entry gamma = file.get("gamma");
    if (gamma != null && file.containsKey("controls")) {
      throw gamma.error("cannot be given with [controls], as it follows from the control");
    }
  }

  private static Domain domain(Entry table, int dimension, Scope scope) {
    Map<String, Entry> keys = table.table(DOMAIN_KEYS);
    if (keys.size() != 1) {
      throw table.error("give either box or vertices");
    }
    Entry shape = keys.values().iterator().next();
    String perAxis = "A makes the problem " + dimension + "D";
    if (keys.containsKey("vertices")) {
      double[][] points =
          shape.list().stream()
              .map(point -> Entry.numbers(point.list(dimension, perAxis), scope))
              .toArray(double[][]::new);
      return shape.blame(() -> Domain.hull(points));
    }
    List<double[]> ranges =
        shape.list(dimension, perAxis).stream().map(range -> range.interval(scope)).toList();
    return Domain.box(
        ranges.stream().mapToDouble(range -> range[0]).toArray(),
        ranges.stream().mapToDouble(range -> range[1]).toArray());
  }
}
