package org.c1vem.experiments.internal.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.c1vem.api.internal.AtomicFiles;

/** Small typical runs. The launcher archives the classes that they load, for a quicker start. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a scratch folder. */
  public static void main(String[] args) {
    Path problem = Path.of(args[0], "problem.toml");
    AtomicFiles.write(
        problem,
        """
        A = [["2 + x^2", 0.5], [0.5, 1]]
        exact = "sin(pi*x) * y"
        [domain]
        box = [[0, 1], [0, 1]]
        """);
    String[][] runs = {
      {"solve", "example1", "--mesh", "grid:24", "--json", "--probe", "0,0"},
      {"solve", "example2", "--mesh", "grid:2", "--dim", "3"},
      {"solve", problem.toString(), "--mesh", "voronoi:8", "--order", "4", "--out", args[0]},
      {"mesh", Path.of(args[0], "solution.vtu").toString()}
    };
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    int status = 0;
    for (String[] run : runs) {
      status |= Main.run(nowhere, System.err, run);
    }
    System.exit(status);
  }
}
