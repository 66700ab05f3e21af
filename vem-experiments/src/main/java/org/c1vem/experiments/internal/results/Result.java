package org.c1vem.experiments.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Jet;
import org.c1vem.core.Solution;
import org.c1vem.support.internal.text.Messages;

/**
 * The figures of one solve. It keeps neither the mesh nor the solution, so a series of them is
 * small.
 *
 * @param errors by norm (vertex, l2, h1, h2), and empty where the solution is not known
 * @param valueError the largest error bar, left out where the errors are known
 * @param lambda 0 without lower-order terms
 * @param iterations present for a problem with controls
 */
public record Result(
    String problem,
    String mesh,
    int dimension,
    int order,
    int cells,
    int vertices,
    int unknowns,
    double mu,
    double lambda,
    Map<String, Double> errors,
    double estimate,
    OptionalDouble valueError,
    OptionalInt iterations,
    List<Probe> probes,
    List<Warning> diagnostics,
    List<String> notes,
    Map<String, String> settings,
    Seconds seconds) {

  /** The solution at a point. */
  public record Probe(double[] point, double value, OptionalDouble error, double[] gradient) {
    /** Returns the value with its bar, to the digits that this leaves. */
    public String text() {
      return error.isPresent()
          ? Uncertain.of(value, error.getAsDouble())
          : Messages.number(value, 9);
    }
  }

  /** Wall-clock times. The total takes in the measuring of errors too. */
  public record Seconds(double mesh, double assemble, double solve, double total) {
    public Seconds withTotal(double all) {
      return new Seconds(mesh, assemble, solve, all);
    }

    public Map<String, Double> toJson() {
      Map<String, Double> times = new LinkedHashMap<>();
      times.put("mesh", mesh);
      times.put("assemble", assemble);
      times.put("solve", solve);
      times.put("total", total);
      return times;
    }
  }

  /** Measures a solution. On several processes, all must call this. */
  public static Result of(
      Solution solution, List<String> inputWarnings, List<double[]> points, double meshSeconds) {
    long start = System.nanoTime();
    Map<String, Double> errors = new LinkedHashMap<>();
    solution
        .errors()
        .ifPresent(
            e -> {
              errors.put("vertex", e.vertex());
              errors.put("l2", e.l2());
              errors.put("h1", e.h1());
              errors.put("h2", e.h2());
            });
    double estimate = solution.estimate();
    List<Probe> probes = new ArrayList<>();
    for (double[] point : points) {
      Jet u = solution.at(point);
      probes.add(new Probe(point, u.value(), solution.errorAt(point), u.gradient()));
    }
    Set<Warning> warnings = new LinkedHashSet<>();
    inputWarnings.forEach(message -> warnings.add(Warning.of(Warning.Kind.INPUT, message)));
    warnings.addAll(solution.diagnostics());
    if (errors.isEmpty()
        && warnings.stream().noneMatch(one -> one.kind() == Warning.Kind.WIDE_ERROR_BAR)) {
      points.stream()
          .flatMap(point -> solution.diagnosticAt(point).stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    double assemble = solution.assemblySeconds();
    double solve = solution.solveSeconds();
    double total = meshSeconds + assemble + solve + (System.nanoTime() - start) / 1e9;
    return new Result(
        solution.problem().name(),
        solution.mesh().name(),
        solution.mesh().dimension(),
        solution.order(),
        solution.mesh().cellCount(),
        solution.mesh().vertexCount(),
        solution.unknowns(),
        solution.mu(),
        solution.lambda(),
        errors,
        estimate,
        errors.isEmpty() ? solution.valueError() : OptionalDouble.empty(),
        solution.problem().isLinear() ? OptionalInt.empty() : OptionalInt.of(solution.iterations()),
        probes,
        List.copyOf(warnings),
        solution.notes().stream().map(Warning::message).toList(),
        solution.settings(),
        new Seconds(meshSeconds, assemble, solve, total));
  }

  public List<String> warnings() {
    return diagnostics.stream().map(Warning::message).toList();
  }

  /** Returns a new map for {@link Json}, to which a command may add. */
  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("problem", problem);
    json.put("mesh", mesh);
    json.put("dimension", dimension);
    json.put("order", order);
    json.put("cells", cells);
    json.put("vertices", vertices);
    json.put("unknowns", unknowns);
    if (!Double.isNaN(mu)) {
      json.put("mu", mu);
    }
    if (lambda > 0) {
      json.put("lambda", lambda);
    }
    if (!errors.isEmpty()) {
      json.put("errors", errors);
    }
    json.put("estimate", estimate);
    valueError.ifPresent(bar -> json.put("value_error", bar));
    iterations.ifPresent(count -> json.put("iterations", count));
    json.put("probes", probes.stream().map(Result::toJson).toList());
    json.put("warnings", warnings());
    if (!notes.isEmpty()) {
      json.put("notes", notes);
    }
    json.put("settings", settings);
    json.put("seconds", seconds.toJson());
    return json;
  }

  private static Map<String, Object> toJson(Probe probe) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("point", probe.point);
    json.put("value", probe.value);
    probe.error.ifPresent(bar -> json.put("error", bar));
    json.put("gradient", probe.gradient);
    return json;
  }
}
