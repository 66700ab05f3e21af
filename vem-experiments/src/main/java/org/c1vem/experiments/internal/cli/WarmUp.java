package org.c1vem.experiments.internal.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.experiments.internal.results.Json;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.files.AtomicFiles;

/** Throw-away runs that shorten the start of real ones, which is mostly the loading of classes. */
public final class WarmUp {
  private WarmUp() {}

  /** Sets up a one-cell solve on another core, while this one parses the command line. */
  static void warmUp() {
    Thread thread =
        new Thread(
            () -> {
              Problem problem = Problems.example1(2);
              Scheme scheme = Scheme.builder().threads(1).build();
              scheme.discretize(problem, Meshes.grid(problem.domain(), 1)).rightHandSide();
              Json.document(Map.of());
            },
            "vem-warm-up");
    // The real run meets the same fault, if it matters there, and reports it.
    thread.setUncaughtExceptionHandler((failed, fault) -> {});
    thread.setDaemon(true);
    thread.start();
  }

  /** Makes typical runs in a scratch folder. The launcher archives the classes that they load. */
  public static void main(String[] args) {
    warmUp();
    Path problem = Path.of(args[0], "problem.toml");
    AtomicFiles.write(
        problem,
        """
        A = [["2 + x^2", 0.5], [0.5, 1]]
        exact = "sin(pi*x) * y"
        [domain]
        box = [[0, 1], [0, 1]]
        """,
        InvalidInputException::new);
    Path posed = Path.of(args[0], "posed.toml");
    AtomicFiles.write(
        posed, "A = [[1, 0], [0, 1]]\nf = '-abs(x)'\ng = 0\n", InvalidInputException::new);
    String[][] runs = {
      {"solve", posed.toString(), "--mesh", "grid:3", "--probe", "0,0"},
      {"solve", "example1", "--mesh", "grid:24", "--json", "--probe", "0,0"},
      {"solve", "example1", "--mesh", "grid:2", "--dim", "3"},
      {"solve", problem.toString(), "--mesh", "voronoi:8", "--order", "4", "--out", args[0]},
      {"mesh", Path.of(args[0], "solution.vtu").toString()}
    };
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    for (String[] run : runs) {
      Main.run(nowhere, System.err, run);
    }
  }
}
