package org.c1vem.experiments.internal.cli;

import java.io.File;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Method;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.generators.internal.Generators;
import org.c1vem.generators.internal.Size;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.Meshes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that turn PROBLEM and MESH into a problem and a mesh of one dimension. */
final class InputOptions {
  static final String MESH_HELP =
      "A mesh file, or a generator such as grid:N, grid:NxM, voronoi:CELLS or graded:THRESHOLD.";

  @Option(
      names = "--dim",
      paramLabel = "D",
      description = "2 or 3, where neither the problem nor the mesh says. Default: 2.")
  private @Nullable Integer dimension;

  @Option(names = "--seed", paramLabel = "N", description = "For random meshes. Default: 1.")
  long seed = 1;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Tells grid:8 from a file. One letter before the colon is a drive on Windows. */
  static boolean isGenerator(String mesh) {
    return mesh.matches("[A-Za-z][A-Za-z0-9-]+:[^/\\\\]*") && !new File(mesh).exists();
  }

  /** Returns the dimension of generated meshes. */
  int dimension(ProblemSource source) {
    if (dimension != null && dimension != 2 && dimension != 3) {
      throw new InvalidInputException("--dim must be 2 or 3, not " + dimension);
    }
    int d = source.dimension().orElse(dimension != null ? dimension : hasThreeCounts() ? 3 : 2);
    requireDimension(source.name(), d);
    return d;
  }

  /** Looks at every MESH of the command, since all the meshes of a study have one dimension. */
  private boolean hasThreeCounts() {
    return Objects.requireNonNull(command).args().stream()
        .filter(argument -> argument.paramLabel().equals("MESH"))
        .flatMap(argument -> argument.stringValues().stream())
        .flatMap(list -> Arrays.stream(list.split(",")))
        .map(item -> isGenerator(item) ? item.substring(item.indexOf(':') + 1) : item)
        .anyMatch(size -> Size.parse(size).length == 3);
  }

  /** Returns whether the default meshes are grids, which cannot fill every domain. */
  boolean takesGrids(ProblemSource source) {
    Domain domain = source.problem(dimension(source)).domain();
    return !domain.isOutline() && domain.levels().isEmpty();
  }

  /** Reads or generates a mesh, which is a modest one if none is named. */
  Input load(ProblemSource source, @Nullable String mesh, Plugins plugins, Console console) {
    return load(
        source,
        mesh,
        Scheme.builder().method(Method.PAPER).plugins(plugins).build(),
        plugins,
        console);
  }

  /** The same for a scheme, which chooses the coordinates in which a mesh is generated. */
  Input load(
      ProblemSource source,
      @Nullable String mesh,
      Scheme scheme,
      Plugins plugins,
      Console console) {
    int d = dimension(source);
    long start = System.nanoTime();
    Mesh made;
    Function<Domain, Mesh> generator = null;
    if (mesh == null || isGenerator(mesh)) {
      String spec =
          mesh != null
              ? mesh
              : takesGrids(source) ? (d == 2 ? "grid:16" : "grid:8") : "voronoi:256";
      console.progress("generating " + spec);
      // Each solve asks for the mesh again, of the same domain or a scaled copy.
      Map<String, Mesh> known = new HashMap<>();
      generator =
          domain ->
              known.computeIfAbsent(
                  Arrays.deepToString(domain.points()),
                  corners -> Meshes.generate(spec, domain, seed, plugins.classLoader()));
      made = scheme.mesh(source.problem(d), generator);
    } else {
      made = read(mesh, plugins);
      requireDimension(mesh, made.dimension());
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Problem problem = source.problem(made.dimension());
    if (problem.dimension() != made.dimension()) {
      throw new InvalidInputException(
          source.name()
              + " is a "
              + d
              + "D problem, but "
              + mesh
              + " is "
              + made.dimension()
              + "D");
    }
    Input input =
        new Input(problem, made, Optional.ofNullable(generator), source.check(made), seconds);
    input.warnings().forEach(console::warn);
    return input;
  }

  private static Mesh read(String mesh, Plugins plugins) {
    if (new Generators(plugins.classLoader()).names().contains(mesh)
        && !Files.exists(Outputs.path(mesh))) {
      throw new InvalidInputException("give the size of the mesh, as in " + mesh + ":16");
    }
    return MeshFiles.read(Outputs.path(mesh), plugins.classLoader());
  }

  private void requireDimension(String subject, int actual) {
    if (dimension != null && dimension != actual) {
      throw new InvalidInputException(subject + " is " + actual + "D, but --dim is " + dimension);
    }
  }
}
