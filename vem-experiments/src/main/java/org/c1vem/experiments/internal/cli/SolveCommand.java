package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.machine.MemoryForecast;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Domain;
import org.c1vem.core.Discretization;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.core.internal.wiring.Choices;
import org.c1vem.experiments.internal.report.Reports;
import org.c1vem.experiments.internal.results.MatrixMarket;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.ResultsCsv;
import org.c1vem.experiments.internal.results.SolutionVtu;
import org.c1vem.experiments.internal.results.Summary;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.internal.generators.Generator;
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
      names = "--probe",
      paramLabel = "X,Y[,Z]",
      description = "Print the value and the gradient at a point. Repeatable.")
  private List<String> probes = new ArrayList<>();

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

  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private RunOptions options = new RunOptions();
  @Mixin private Provenance provenance = new Provenance();

  @Override
  int run(Console console, Plugins plugins) {
    Scheme scheme = method.applyTo(options.builder(console, plugins)).build();
    console.join(scheme.processes());
    checkOutputs(console);
    List<double[]> points = probes.stream().map(SolveCommand::point).toList();
    ProblemSource source = ProblemSource.of(problem);
    if (out != null) {
      provenance.remember(source);
    }
    if (method.solver == null && mesh != null && InputOptions.isGenerator(mesh)) {
      requireRoom(plugins, mesh, source.problem(inputs.dimension(source)).domain());
    }
    Input input = inputs.load(source, mesh, plugins, console);
    for (int i = 0; i < points.size(); i++) {
      checkProbe(probes.get(i), points.get(i), input.mesh());
    }

    Solution solution = solve(scheme, input, console);
    Result result = Result.of(solution, input.warnings(), points, input.meshSeconds());
    result.warnings().forEach(console::warn);
    if (out != null) {
      console.progress("writing to " + out);
      SolutionVtu.write(solution, source.controlNames(), console.processes(), out);
      if (console.isLeader()) {
        ResultsCsv.write(List.of(result), out.resolve("results.csv"));
        Report report = Reports.ofSolve(solution, result);
        provenance.addTo(report, inputs.seed, List.of(result));
        report.write(out);
      }
    }
    result = result.withTotalSeconds(console.seconds());
    if (json) {
      console.printJson(result.toJson());
    } else {
      console.print(Summary.of(result));
    }
    return 0;
  }

  /** Refuses a solve that is far too large before its mesh is generated, which can take minutes. */
  private static void requireRoom(Plugins plugins, String spec, Domain domain) {
    if (Choices.DEFAULTS.solver().resolve(plugins.classLoader(), any -> true, "linear systems")
        instanceof MemoryForecast solver) {
      solver.requireRoom(spec, domain.dimension(), Generator.leastCellsPerAxis(spec, domain));
    }
  }

  private Solution solve(Scheme scheme, Input input, Console console) {
    if (matrixFile == null) {
      return scheme.solve(input.problem(), input.mesh());
    }
    Discretization system = scheme.discretize(input.problem(), input.mesh());
    console.progress("writing " + matrixFile);
    MatrixMarket.write(system.matrix(), matrixFile);
    return system.solve();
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

  private static double[] point(String text) {
    String wanted = "--probe takes X,Y or X,Y,Z, as in 0.5,-0.25, not '" + text + "'";
    try {
      double[] point =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (!Vectors.isFinite(point)) {
        throw new InvalidInputException(wanted);
      }
      return point;
    } catch (NumberFormatException e) {
      throw new InvalidInputException(wanted, e);
    }
  }

  private static void checkProbe(String text, double[] point, Mesh mesh) {
    if (point.length != mesh.dimension()) {
      throw new InvalidInputException(
          "--probe " + text + " needs " + mesh.dimension() + " coordinates, as the mesh has");
    }
    if (mesh.locate(point).isEmpty()) {
      throw new InvalidInputException(
          "--probe " + text + " is outside the domain of " + mesh.name());
    }
  }
}
