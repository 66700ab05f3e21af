package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.Warning;
import org.c1vem.core.Adaptivity;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.report.Pictures;
import org.c1vem.experiments.internal.report.Plots;
import org.c1vem.experiments.internal.report.RateTable;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.SolutionVtu;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vem adapt}. */
@Command(description = "Solve, estimate, mark and refine, up to a tolerance or a size.")
final class AdaptCommand extends SeriesCommand {
  @Parameters(paramLabel = "PROBLEM", description = ProblemSource.HELP)
  private String problem = "";

  @Option(
      names = "--mesh",
      paramLabel = "MESH",
      description = InputOptions.MESH_HELP + " Default: grid:4, or voronoi:32.")
  private @Nullable String mesh;

  @Option(
      names = "--max-unknowns",
      paramLabel = "N",
      description = "No solve has more unknowns. Default: 10000, or 1000000 with a tolerance.")
  private @Nullable Integer maxUnknowns;

  @Option(
      names = "--tolerance",
      paramLabel = "TOL",
      description = "Stop once the estimate of the H^2 error is at most this.")
  private @Nullable Double tolerance;

  @Option(
      names = "--value-tolerance",
      paramLabel = "TOL",
      description = "Stop once the error bar is at most this: at the probes, or else everywhere.")
  private @Nullable Double valueTolerance;

  @Option(
      names = "--fraction",
      paramLabel = "THETA",
      description =
          "Refine the worst cells, that hold this share of the squared estimate. Default: 0.5.")
  private double fraction = 0.5;

  @Option(
      names = "--marking",
      paramLabel = "NAME",
      description = "The rule that marks cells. Default: bulk.")
  private @Nullable String marking;

  @Mixin private Probes probes = new Probes();
  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private RunOptions options = new RunOptions();

  private final List<Mesh> meshes = new ArrayList<>();
  private final List<Figure> meshFigures = new ArrayList<>();
  private final List<Figure> solutionFigures = new ArrayList<>();
  private List<String> controlNames = List.of();

  /** The first meshes are meant to be too coarse, so only the last one's wide bar is shown. */
  private final Set<Warning.Kind> withheld = EnumSet.of(Warning.Kind.WIDE_ERROR_BAR);

  private @Nullable Solution last;
  private volatile Adaptivity.@Nullable Outcome outcome;

  @Override
  int run(Console console, Plugins plugins) {
    Scheme scheme = method.applyTo(options.builder(console, plugins)).build();
    console.join(scheme.processes());
    List<String> wanted =
        Stream.of(tolerance, valueTolerance)
            .filter(Objects::nonNull)
            .map(Messages::number)
            .toList();
    int limit = maxUnknowns != null ? maxUnknowns : wanted.isEmpty() ? 10_000 : 1_000_000;
    Adaptivity.Builder loop = Adaptivity.builder().maxUnknowns(limit).fraction(fraction);
    if (marking != null) {
      loop.marking(marking);
    }
    if (tolerance != null) {
      loop.tolerance(tolerance);
    }
    double[][] points = points().toArray(double[][]::new);
    if (valueTolerance != null) {
      loop.valueTolerance(valueTolerance, points);
    }
    checkOutputs(Stream.of(problem, mesh).filter(Objects::nonNull).toList(), "solution.vtu");
    ProblemSource source = ProblemSource.of(problem);
    provenance.remember(source);
    controlNames = source.controlNames();
    Input first =
        inputs.load(
            source,
            mesh != null ? mesh : inputs.takesGrids(source) ? "grid:4" : "voronoi:32",
            scheme,
            plugins,
            console);
    probes.requireInside(first.mesh(), first.problem().domain());
    loop.listener(u -> step(console, first, u, limit));
    record(
        console,
        () -> {
          Adaptivity.Outcome end = first.adapt(loop.build(), scheme);
          outcome = end;
          lastResult().diagnostics().stream()
              .filter(warning -> warning.kind() == Warning.Kind.WIDE_ERROR_BAR)
              .forEach(warning -> console.warn(warning.message()));
          if (!wanted.isEmpty() && end.stop() != Adaptivity.Stop.TOLERANCE) {
            console.warn(
                "the tolerance " + String.join(" with ", wanted) + " was not met: " + end.reason());
          } else if (end.stop() == Adaptivity.Stop.CANNOT_REFINE) {
            console.warn("stopped early: " + end.reason());
          }
          if (out != null) {
            SolutionVtu.write(end.solution(), controlNames, console.processes(), out);
          }
        });
    return 0;
  }

  private Result lastResult() {
    return study.rows().get(study.rows().size() - 1).result();
  }

  private void step(Console console, Input first, Solution u, int limit) {
    Input input = last == null ? first : new Input(first.problem(), u.mesh(), first.warnings(), 0);
    last = u;
    if (writes(console)) {
      meshes.add(u.mesh());
    }
    add(console, 0, "order " + u.order() + ", adapted from " + first.mesh().name(), u, input);
    console.task(
        (double) u.unknowns() / limit,
        "step "
            + study.rows().size()
            + ", after estimate "
            + Messages.number(u.estimate(), 3)
            + " with "
            + u.unknowns()
            + " unknowns");
  }

  /** Each step would repeat the warnings of the one before, with other counts and places. */
  @Override
  List<Warning> toShow(List<Warning> warnings) {
    List<Warning> fresh = warnings.stream().filter(one -> !withheld.contains(one.kind())).toList();
    fresh.stream()
        .map(Warning::kind)
        .filter(kind -> kind != Warning.Kind.OTHER)
        .forEach(withheld::add);
    return fresh;
  }

  @Override
  List<double[]> points() {
    return probes.points();
  }

  @Override
  void conclude(Console console) {
    if (writes(console) && last != null) {
      solutionFigures.addAll(Pictures.solution("", last));
      solutionFigures.addAll(Pictures.controls(last, controlNames));
      int[] steps =
          IntStream.rangeClosed(0, 3)
              .map(i -> (i * (meshes.size() - 1) + 2) / 3)
              .distinct()
              .toArray();
      for (int step : steps) {
        meshFigures.add(
            Pictures.mesh("mesh-" + (meshFigures.size() + 1), "Step " + step, meshes.get(step)));
      }
    }
  }

  @Override
  void extend(Map<String, Object> json) {
    Adaptivity.Outcome end = outcome;
    if (end != null) {
      json.put("stop", end.stop().name().toLowerCase(Locale.ROOT));
      json.put("reason", end.reason());
      if (hasTolerance()) {
        json.put("tolerance_met", end.stop() == Adaptivity.Stop.TOLERANCE);
      }
    }
  }

  @Override
  String title() {
    return "Adaptive solution of " + problem;
  }

  @Override
  long seed() {
    return inputs.seed;
  }

  private String stopped() {
    Adaptivity.Outcome end = outcome;
    return end == null
        ? ""
        : (hasTolerance() && end.stop() != Adaptivity.Stop.TOLERANCE
                ? "Stopped short of the tolerance: "
                : "Stopped: ")
            + end.reason()
            + ".\n";
  }

  private boolean hasTolerance() {
    return tolerance != null || valueTolerance != null;
  }

  @Override
  String text() {
    return RateTable.overSteps(study.series().get(0)).text()
        + lastResult().notes().stream()
            .map(note -> "Note: " + note + ".\n")
            .collect(Collectors.joining())
        + stopped();
  }

  @Override
  void describe(Report report) {
    report.paragraph(
        "Each step splits the cells that hold "
            + Messages.number(fraction)
            + (valueTolerance == null ? " of the squared estimate. " : " of the error bar. ")
            + stopped());
    report.heading("Convergence").figures(2, Plots.overSteps(study.series().get(0)));
    if (!meshFigures.isEmpty()) {
      report.heading("Meshes").figures(4, meshFigures);
      report.heading("Solution on the last mesh").figures(3, solutionFigures);
    }
    report.heading("Steps").table("table", RateTable.overSteps(study.series().get(0)));
  }
}
