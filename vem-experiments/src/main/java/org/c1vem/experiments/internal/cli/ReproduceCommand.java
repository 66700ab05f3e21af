package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.Method;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.report.Pictures;
import org.c1vem.experiments.internal.report.RateTable;
import org.c1vem.experiments.internal.report.Reports;
import org.c1vem.experiments.internal.study.BestApproximation;
import org.c1vem.experiments.internal.study.Experiment;
import org.c1vem.experiments.internal.study.Experiment.Family;
import org.c1vem.experiments.internal.study.Finding;
import org.c1vem.experiments.internal.study.Row;
import org.c1vem.experiments.internal.study.Verdict;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.c1vem.support.internal.machine.Memory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code vem reproduce}. */
@Command(description = "Run the paper's section 7, and higher orders, and judge the rates.")
final class ReproduceCommand extends SeriesCommand {
  @Option(
      names = "--full",
      description =
          "Go on to the finest meshes that fit in memory. This takes half an hour or more.")
  private boolean full;

  @Option(
      names = "--example",
      split = ",",
      paramLabel = "N",
      description = "Only these of the examples 1, 2 and 3.")
  private List<Integer> examples = new ArrayList<>();

  @Option(names = "--dim", split = ",", paramLabel = "D", description = "Only this dimension.")
  private List<Integer> dimensions = new ArrayList<>();

  @Option(
      names = "--order",
      split = ",",
      paramLabel = "M",
      description = "Only these orders: 2 to 5 in 2D, 2 to 4 in 3D.")
  private List<Integer> orders = new ArrayList<>();

  @Option(
      names = "--beta",
      paramLabel = "BETA",
      description = "The factor of the stabilisation. Default: 1.")
  private double beta = 1;

  @Option(names = "--stabilization", paramLabel = "NAME", description = "Default: the paper's.")
  private String stabilization = "";

  @Option(names = "--solver", paramLabel = "NAME", description = "The linear solver.")
  private String solver = "";

  @Option(names = "--seed", paramLabel = "N", description = "For the Voronoi meshes. Default: 1.")
  private long seed = 1;

  @Mixin private RunOptions options = new RunOptions();

  private final List<Finding> findings = new CopyOnWriteArrayList<>();
  private final Map<String, List<Figure>> solutionFigures = new HashMap<>();
  private final Map<String, Figure> meshFigures = new LinkedHashMap<>();
  private int done;
  private int total;

  @Override
  int run(Console console, Plugins plugins) {
    Scheme.Builder base = options.builder(console, plugins).method(Method.PAPER).beta(beta);
    if (!stabilization.isEmpty()) {
      base.stabilization(stabilization);
    }
    if (!solver.isEmpty()) {
      base.solver(solver);
    }
    console.join(base.build().processes());
    List<Experiment> chosen = chosen();
    checkOutputs(List.of(), "verdicts.tex");
    total = chosen.stream().mapToInt(experiment -> experiment.meshes().size()).sum();
    Consumer<Experiment> perform = one -> perform(console, one, base.order(one.order()).build());
    record(console, () -> chosen.forEach(perform));
    if (findings.stream().anyMatch(finding -> finding.verdict() == Verdict.DISAGREES)) {
      console.warn("some rates disagree with the prediction");
      return 1;
    }
    return 0;
  }

  private List<Experiment> chosen() {
    List<Experiment> chosen =
        Experiment.all(full).stream()
            .filter(one -> examples.isEmpty() || examples.contains(one.example()))
            .filter(one -> dimensions.isEmpty() || dimensions.contains(one.dimension()))
            .filter(one -> orders.isEmpty() || orders.contains(one.order()))
            .toList();
    if (!chosen.stream().map(Experiment::example).toList().containsAll(examples)
        || !chosen.stream().map(Experiment::dimension).toList().containsAll(dimensions)
        || !chosen.stream().map(Experiment::order).toList().containsAll(orders)) {
      throw new InvalidInputException(
          "there is no such experiment: examples 1 and 2 have orders 2 to 5 in 2D and 2 to 4 in 3D, and example 3 has order 2 in 2D");
    }
    return chosen;
  }

  private void perform(Console console, Experiment experiment, Scheme scheme) {
    Problem problem = experiment.problem();
    String label = experiment.title() + ", " + experiment.label();
    int index = findings.size();
    int end = done + experiment.meshes().size();
    Map<String, Mesh> meshes = new HashMap<>();
    for (String spec : experiment.meshes()) {
      console.task((double) done / total, (done + 1) + "/" + total + " " + label + ", " + spec);
      done++;
      Optional<Solution> solved = solve(console, scheme, problem, spec, index, label);
      if (solved.isEmpty()) {
        break;
      }
      meshes.put(solved.get().mesh().name(), solved.get().mesh());
      if (writes(console) && experiment.order() == 2) {
        illustrate(experiment, solved.get(), meshes.size());
      }
    }
    done = end;
    if (meshes.size() < 2) {
      throw new ComputationException(
          label + ": a rate needs two meshes, and they do not fit in memory");
    }
    SmoothFunction exact = problem.exact().orElseThrow();
    ToDoubleFunction<Row> least =
        row -> {
          Mesh mesh = Objects.requireNonNull(meshes.get(row.result().mesh()));
          return BestApproximation.of(exact, mesh, experiment.order(), options.threads());
        };
    findings.add(Finding.of(experiment, study.series(index).orElseThrow(), least));
  }

  /** Returns nothing for a size that does not fit. Ranks could disagree on that, so they fail. */
  private Optional<Solution> solve(
      Console console, Scheme scheme, Problem problem, String spec, int index, String label) {
    Solution u;
    Input input;
    try {
      double start = console.seconds();
      Mesh mesh = Meshes.generate(spec, problem.domain(), seed);
      input = new Input(problem, mesh, List.of(), console.seconds() - start);
      u = scheme.solve(problem, mesh);
    } catch (InvalidInputException | OutOfMemoryError e) {

      if (console.processes().size() > 1 || !isTooLarge(e)) {
        throw e;
      }
      console.warn(
          "%s: skipped %s and finer meshes for lack of memory (%s)"
              .formatted(label, spec, e.getMessage()));
      return Optional.empty();
    }
    add(console, index, label, u, input);
    return Optional.of(u);
  }

  static boolean isTooLarge(Throwable refusal) {
    return refusal instanceof OutOfMemoryError || refusal.getCause() instanceof Memory.TooLarge;
  }

  /** Like the paper, shows the first four random and graded meshes. */
  private void illustrate(Experiment experiment, Solution u, int count) {
    Family family = experiment.family();
    if (count <= 4 && (family == Family.VORONOI || family == Family.GRADED)) {
      String kind = family == Family.GRADED ? "graded" : "voronoi-" + experiment.dimension() + "d";
      String file = "mesh-" + kind + "-" + count;
      meshFigures.computeIfAbsent(file, name -> Pictures.mesh(name, u.mesh().name(), u.mesh()));
    }
    if (count == 4 && (family == Family.VORONOI || family == Family.GRADED)) {
      String where = " Order 2 on " + u.mesh().name() + ".";
      solutionFigures.put(
          experiment.title(),
          Pictures.solution(prefix(experiment), u).stream()
              .map(figure -> new Figure(figure.name(), figure.svg(), figure.caption() + where))
              .toList());
    }
  }

  private static String prefix(Experiment experiment) {
    return "example" + experiment.example() + "-" + experiment.dimension() + "d-";
  }

  @Override
  void extend(Map<String, Object> json) {
    json.put("verdicts", findings.stream().map(Finding::toJson).toList());
  }

  @Override
  String title() {
    return "The experiments of Bonnet, Cangiani and Nochetto, and higher orders";
  }

  @Override
  long seed() {
    return seed;
  }

  @Override
  String text() {
    return String.join(
        "\n",
        RateTable.overMeshes(study.series()).text(),
        Reports.verdicts(findings).text(),
        Reports.tally(findings) + "\n");
  }

  @Override
  void describe(Report report) {
    report.heading("Predicted and observed rates").paragraph(Reports.tally(findings));
    report.table("verdicts", Reports.verdicts(findings));
    Map<String, List<Finding>> byTitle = new LinkedHashMap<>();
    findings.forEach(
        finding ->
            byTitle
                .computeIfAbsent(finding.experiment().title(), title -> new ArrayList<>())
                .add(finding));
    byTitle.forEach(
        (title, some) -> {
          report.heading(title).figures(3, Reports.plots(prefix(some.get(0).experiment()), some));
          report.figures(3, solutionFigures.getOrDefault(title, List.of()));
        });
    if (!meshFigures.isEmpty()) {
      report.heading("Meshes").figures(4, List.copyOf(meshFigures.values()));
    }
    report.heading("All solves").table("table", RateTable.overMeshes(study.series()));
  }
}
