package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.Method;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.cli.MethodLists.Variant;
import org.c1vem.experiments.internal.report.Pictures;
import org.c1vem.experiments.internal.report.Plots;
import org.c1vem.experiments.internal.report.RateTable;
import org.c1vem.experiments.internal.study.ReferenceSolution;
import org.c1vem.experiments.internal.study.Row;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vem study}. */
@Command(description = "Errors and rates over series of meshes, orders, betas or plugins.")
final class StudyCommand extends SeriesCommand {
  /** One row of figures in the report. */
  private static final int MESHES_SHOWN = 4;

  @Parameters(paramLabel = "PROBLEM", description = ProblemSource.HELP)
  private String problem = "";

  @Option(
      names = "--mesh",
      arity = "1..*",
      paramLabel = "MESH",
      description =
          "Mesh files, or series such as grid:4,8,16 and voronoi:64,256. Default: grid:4,8,16,32, or grid:4,8,12 in 3D.")
  private List<String> meshes = new ArrayList<>();

  @Option(names = "--condition", description = "Add a column with the matrix's condition number.")
  private boolean condition;

  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodLists methods = new MethodLists();
  @Mixin private RunOptions options = new RunOptions();

  private final ReferenceSolution finest = new ReferenceSolution();
  private final List<Figure> meshFigures = new ArrayList<>();
  private final List<Figure> solutionFigures = new ArrayList<>();
  private List<String> controlNames = List.of();
  private @Nullable Solution first;
  private String finestName = "";

  @Override
  int run(Console console, Plugins plugins) {
    List<Variant> variants = methods.variants(options.builder(console, plugins));
    for (Variant variant : variants) {
      if (variant.scheme().processes().size() >= console.processes().size()) {
        console.join(variant.scheme().processes());
      }
    }
    ProblemSource source = ProblemSource.of(problem);
    provenance.remember(source);
    controlNames = source.controlNames();
    String grids = inputs.dimension(source) == 2 ? "grid:4,8,16,32" : "grid:4,8,12";
    String fallback = inputs.takesGrids(source) ? grids : "voronoi:32,128,512";
    List<MeshSeries> families =
        MeshSeries.parse(meshes.isEmpty() ? List.of(fallback) : meshes, plugins.classLoader());
    List<String> files = new ArrayList<>(List.of(problem));
    families.forEach(family -> files.addAll(family.meshes()));
    checkOutputs(files);
    record(console, () -> solveAll(console, plugins, source, families, variants));
    return 0;
  }

  /** Each mesh is made once, and the cheap solves of a series come first. */
  private void solveAll(
      Console console,
      Plugins plugins,
      ProblemSource source,
      List<MeshSeries> families,
      List<Variant> variants) {
    int total =
        variants.size() * families.stream().mapToInt(family -> family.meshes().size()).sum();
    int done = 0;
    for (int f = 0; f < families.size(); f++) {
      MeshSeries family = families.get(f);
      for (int i = 0; i < family.meshes().size(); i++) {
        String mesh = family.meshes().get(i);
        console.task((double) done / total, (done + 1) + "/" + total + " " + mesh);
        Input input = inputs.load(source, mesh, variants.get(0).scheme(), plugins, console);
        requireOneDimension(input);
        for (int v = 0; v < variants.size(); v++, done++) {
          Variant variant = variants.get(v);
          if (v > 0) {
            console.task((double) done / total, (done + 1) + "/" + total + " " + mesh);
          }
          Solution u = solve(variant.scheme(), input);
          String ofFamily = families.size() > 1 ? ", " + family.label() : "";
          String label = "order " + u.order() + variant.label() + ofFamily;
          Row row = add(console, v * families.size() + f, label, u, input);
          finest.offer(new ReferenceSolution.Solve(label, row, u));
        }
        if (writes(console) && i < MESHES_SHOWN) {
          meshFigures.add(
              Pictures.mesh("mesh-" + (meshFigures.size() + 1), input.mesh().name(), input.mesh()));
        }
      }
    }
  }

  /** All rows that are left to auto take the method of the first, so that they can be compared. */
  private Solution solve(Scheme scheme, Input input) {
    if (scheme.method() != Method.AUTO) {
      return input.solve(scheme);
    }
    if (first != null) {
      return input.solve(scheme.toBuilder().methodOf(first).build());
    }
    first = input.solve(scheme);
    return first;
  }

  private void requireOneDimension(Input input) {
    Mesh other = finest.solve().map(solve -> solve.solution().mesh()).orElse(input.mesh());
    if (other.dimension() != input.mesh().dimension()) {
      throw new InvalidInputException(
          "a study has one dimension, but it is given " + other + " and " + input.mesh());
    }
  }

  @Override
  void conclude(Console console) {
    console.task(1, "finishing");
    finest.compare(study, options.threads(), console::warn);
    ReferenceSolution.Solve solve = finest.solve().orElseThrow();
    Solution u = solve.solution();
    finestName = "The finest solve is on " + u.mesh().name() + " (" + solve.label() + ").";
    if (writes(console)) {
      solutionFigures.addAll(Pictures.solution("", u));
      solutionFigures.addAll(Pictures.controls(u, controlNames));
    }
  }

  @Override
  OptionalDouble condition(Solution solution) {
    return condition && solution.unknowns() > 0
        ? OptionalDouble.of(solution.discretization().conditionNumber())
        : OptionalDouble.empty();
  }

  @Override
  String title() {
    return "Convergence study of " + problem;
  }

  @Override
  long seed() {
    return inputs.seed;
  }

  @Override
  String text() {
    boolean compared = study.rows().stream().anyMatch(row -> !row.differences().isEmpty());
    return RateTable.overMeshes(study.series()).text() + (compared ? finestName + "\n" : "");
  }

  @Override
  void describe(Report report) {
    report.heading("Convergence").figures(2, Plots.overMeshes(study.series()));
    report.table("table", RateTable.overMeshes(study.series()));
    if (!solutionFigures.isEmpty()) {
      report.heading("Solution").paragraph(finestName).figures(3, solutionFigures);
      report.heading("Meshes").figures(MESHES_SHOWN, meshFigures);
    }
  }
}
