package org.c1vem.problems.internal.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Scope;
import org.c1vem.mesh.Mesh;

/** A problem read from a TOML file, with what only the file knows about it. */
public final class ProblemFile {
  static final List<String> KEYS =
      List.of(
          "version",
          "equation",
          "regularization",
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
          "boundary",
          "cells",
          "controls");

  private static final long VERSION = 1;

  private final Entry root;
  private final Map<String, Entry> file;
  private final List<String> controlNames;
  private final Variables variables;
  private final Problem problem;
  private final List<String> misreadings = new ArrayList<>();
  private final boolean exactMayJump;

  /** The equation whose residual at a jet, without the scaling γ, is optimal. */
  private BiFunction<Site, Jet, Coefficients> optimalEquation =
      (site, u) -> problem().policy().optimal(site, u, 0);

  private ProblemFile(Entry root) {
    checkVersion(root);
    this.root = root;
    this.file = root.table(KEYS);
    Optional<MongeAmpereKeys> mongeAmpere = MongeAmpereKeys.of(file);
    Equation equation = mongeAmpere.isPresent() ? null : new Equation(root, file);
    int dimension = equation == null ? mongeAmpere.orElseThrow().dimension() : equation.dimension;
    checkCombination(root, file);
    Entry table = file.get("controls");
    Map<String, Entry> parameters = table == null ? Map.of() : Controls.parameters(table);
    this.controlNames =
        equation == null ? List.of("least_eigenvalue") : List.copyOf(parameters.keySet());
    this.variables = new Variables(dimension, file, parameters);
    Scope scope = variables.scope;

    Problem.Builder builder = Problem.builder(dimension).name(root.file().toString());
    variables
        .cellCount()
        .ifPresent(count -> file.getOrDefault("cells", root).blame(() -> builder.cellCount(count)));
    Entry solution = file.get("exact");
    SmoothFunction exact = solution == null ? null : new FormulaFunction(variables, solution);
    if (exact != null) {
      builder.exact(exact);
    }
    Entry g = file.get("g");
    if (g != null) {
      builder.boundary(new FormulaFunction(variables, g));
    }
    sides().forEach((label, data) -> builder.side(label, new FormulaFunction(variables, data)));
    Entry lambda = file.get("lambda");
    if (lambda != null) {
      double value = lambda.number(scope);
      lambda.blame(() -> builder.lambda(value));
    }
    Entry domain = file.get("domain");
    if (domain != null) {
      builder.domain(DomainTable.read(domain, variables, misreadings::add));
    }
    if (equation == null) {
      mongeAmpere.orElseThrow().describe(builder, variables);
    } else if (table == null) {
      equation.describe(builder, variables);
    } else {
      Controls controls = new Controls(table, scope);
      Optional<SmoothFunction> manufactured =
          Optional.ofNullable(file.containsKey("f") ? null : exact);
      Policies.Family family = new FormulaFamily(equation, variables, controls, manufactured);
      builder.policy(controls.policy(family));
      optimalEquation = (site, u) -> controls.optimal(family.at(site), u);
    }
    this.problem = builder.build();
    this.exactMayJump = solution != null && !solution.formula(scope).isSmooth();
    misreadings.addAll(variables.unused());
  }

  private Map<String, Entry> sides() {
    Entry table = file.get("boundary");
    return table == null ? Map.of() : table.table();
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
   * Returns the warnings on a mesh. One that [cells] or [boundary] does not fit is refused first,
   * with the line.
   */
  public List<String> check(Mesh mesh) {
    OptionalInt count = variables.cellCount();
    if (count.isPresent() && count.getAsInt() != mesh.cellCount()) {
      throw file.getOrDefault("cells", root)
          .error(
              "has values for %s cells, but %s has %s"
                  .formatted(count.getAsInt(), mesh.name(), mesh.cellCount()));
    }
    sides().forEach((label, entry) -> checkLabel(label, entry, mesh));
    return warnings(() -> Samples.of(mesh), true);
  }

  private static void checkLabel(String label, Entry entry, Mesh mesh) {
    boolean known =
        mesh.boundaryLabels().stream().anyMatch(label::equalsIgnoreCase)
            || mesh.interiorSides(label).length > 0;
    if (!known && Entry.isTopKey(label)) {
      throw entry.error(Entry.belongsAtTop(label));
    }
    if (!known) {
      entry.blame(() -> mesh.boundarySides(label));
    }
  }

  /** Returns the warnings that can be found without a mesh. */
  public List<String> check() {
    return warnings(() -> Samples.of(problem.domain()), variables.cellCount().isEmpty());
  }

  private List<String> warnings(Supplier<Samples> sampling, boolean knowsCells) {
    List<String> warnings = new ArrayList<>(misreadings);
    boolean overdetermined = knowsCells && file.containsKey("exact") && file.containsKey("f");
    if (overdetermined || exactMayJump) {
      Samples samples = sampling.get();
      SmoothFunction exact = problem.exact().orElseThrow();
      if (overdetermined) {
        ExactResidual.ofSource(exact, optimalEquation, samples.sites())
            .forEach(warning -> warnings.add(root.message(warning)));
      }
      if (exactMayJump) {
        KinkSearch.check(exact, samples.lines(), samples.within(problem.domain().levels()))
            .ifPresent(warning -> warnings.add(root.message(warning)));
      }
    }
    return warnings;
  }

  /** Comes before all else, since a newer file may have keys that are not known here. */
  private static void checkVersion(Entry root) {
    Entry version = root.table().get("version");
    if (version != null && !(version.value() instanceof Number n && n.doubleValue() == VERSION)) {
      throw version.error(
          version.value() instanceof Number newer && newer.doubleValue() > VERSION
              ? "the file has format version %s, and this release reads only version %s; use a newer release"
                  .formatted(newer, VERSION)
              : "expected the number " + VERSION);
    }
  }

  private static void checkCombination(Entry root, Map<String, Entry> file) {
    for (String table : List.of("domain", "controls")) {
      if (file.containsKey(table)) {
        // A key typed below a table's header falls into it; say that, not that it is missing.
        file.getOrDefault(table, root)
            .table(table.equals("domain") ? DomainTable.KEYS : Controls.KEYS);
      }
    }
    for (String key : List.of("f", "g")) {
      boolean bySides =
          key.equals("g")
              && file.containsKey("boundary")
              && !file.getOrDefault("boundary", root).table().isEmpty();
      if (!file.containsKey(key) && !file.containsKey("exact") && !bySides) {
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
}
