package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.Method;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.core.internal.wiring.Solvers;
import org.c1vem.experiments.internal.report.Reports;
import org.c1vem.experiments.internal.results.MatrixMarket;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.ResultsCsv;
import org.c1vem.experiments.internal.results.SolutionVtu;
import org.c1vem.experiments.internal.results.Summary;
import org.c1vem.generators.internal.Generators;
import org.c1vem.report.internal.page.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vem solve}. */
@Command(description = "Solve a problem on one mesh.")
final class SolveCommand extends VemCommand {
  @Parameters(paramLabel = "PROBLEM", description = ProblemSource.HELP)
  private String problem = "";

  @Option(
      names = "--mesh",
      paramLabel = "MESH",
      description = InputOptions.MESH_HELP + " Default: grid:16, or grid:8 in 3D.")
  private @Nullable String mesh;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write solution.vtu, results.csv and report.html with its figures in this folder.")
  private @Nullable Path out;

  @Option(
      names = "--export-matrix",
      paramLabel = "FILE",
      description = "Write the constrained matrix in Matrix Market form.")
  private @Nullable Path matrixFile;

  @Mixin private Probes probes = new Probes();
  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private RunOptions options = new RunOptions();
  @Mixin private Provenance provenance = new Provenance();

  @Override
  int run(Console console, Plugins plugins) {
    Scheme scheme = method.applyTo(options.builder(console, plugins)).build();
    console.join(scheme.processes());
    checkOutputs(console);
    List<double[]> points = probes.points();
    ProblemSource source = ProblemSource.of(problem);
    if (out != null) {
      provenance.remember(source);
    }
    if (method.solver == null && mesh != null && InputOptions.isGenerator(mesh)) {
      requireRoom(plugins, mesh, source.problem(inputs.dimension(source)).domain());
    }
    Input input = inputs.load(source, mesh, scheme, plugins, console);
    probes.requireInside(input.mesh(), input.problem().domain());

    Solution solution = solve(scheme, input, console);
    Result result = Result.of(solution, input.warnings(), points, input.meshSeconds());
    result.warnings().forEach(console::warn);
    if (out != null) {
      console.progress("writing to " + out);
      SolutionVtu.write(solution, source.controlNames(), console.processes(), out);
      if (console.isLeader()) {
        ResultsCsv.write(List.of(result), out.resolve("results.csv"));
        Report report = Reports.ofSolve(solution, result, source.controlNames());
        provenance.addTo(report, inputs.seed, List.of(result));
        report.write(out);
      }
    }
    Result.Seconds seconds = result.seconds().withTotal(console.seconds());
    if (json) {
      Map<String, Object> object = result.toJson();
      object.put("seconds", seconds.toJson());
      console.printJson(object);
    } else {
      console.print(Summary.of(result, seconds));
    }
    return 0;
  }

  /** Refuses a solve that is far too large before its mesh is generated, which can take minutes. */
  private static void requireRoom(Plugins plugins, String spec, Domain domain) {
    int d = domain.dimension();
    double cells = new Generators(plugins.classLoader()).leastCellsPerAxis(spec, domain);
    LinearSolver usual = Solvers.usual(plugins.classLoader(), "linear systems");
    Solvers.fastest(usual, plugins.classLoader(), d, 2, (int) Math.pow(cells, d))
        .requireRoom(spec, d, cells);
  }

  private Solution solve(Scheme scheme, Input input, Console console) {
    // The matrix is written first, since it is of most use when the solve fails.
    exportMatrix(scheme, input, console);
    Solution solution = input.solve(scheme);
    if (solution.method() == Method.ROBUST && !"robust".equalsIgnoreCase(method.method)) {
      exportMatrix(scheme.toBuilder().method(Method.ROBUST).build(), input, console);
    }
    return solution;
  }

  private void exportMatrix(Scheme scheme, Input input, Console console) {
    if (matrixFile != null) {
      console.progress("writing " + matrixFile);
      MatrixMarket.write(scheme.discretize(input.problem(), input.mesh()).matrix(), matrixFile);
    }
  }

  private void checkOutputs(Console console) {
    if (out != null) {
      for (String name : List.of("solution.vtu", "results.csv", Report.FILE)) {
        Outputs.requireWritable(out.resolve(name), problem, mesh);
      }
    }
    if (matrixFile != null) {
      if (console.processes().size() > 1) {
        throw new InvalidInputException(
            "--export-matrix needs a single process, as no rank holds the whole matrix");
      }
      Outputs.requireWritable(matrixFile, problem, mesh);
    }
  }
}
