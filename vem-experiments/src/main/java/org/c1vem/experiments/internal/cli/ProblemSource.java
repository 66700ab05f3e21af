package org.c1vem.experiments.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.problems.internal.file.ProblemFile;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** The PROBLEM of a command line: a built-in name, or a file that has been read. */
record ProblemSource(String name, @Nullable ProblemFile file) {
  static final String HELP = "example1, example2, example3, hjb1, or a TOML file.";

  private static final List<String> BUILT_IN = List.of("example1", "example2", "example3", "hjb1");

  static ProblemSource of(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (BUILT_IN.contains(name)) {
      return new ProblemSource(name, null);
    }
    Path path = Outputs.path(text);
    if (text.matches("[^./\\\\]*") && !Files.exists(path)) {
      throw new InvalidInputException(
          Messages.unknown("problem", text, BUILT_IN) + ", or a TOML file");
    }
    return new ProblemSource(text, ProblemFile.read(path));
  }

  /** Returns the dimension, unless the problem can be posed in either. */
  OptionalInt dimension() {
    boolean either = file == null && (name.equals("example1") || name.equals("example2"));
    return either ? OptionalInt.empty() : OptionalInt.of(problem(2).dimension());
  }

  /** Returns the problem, in the given dimension if it has none of its own. */
  Problem problem(int dimension) {
    if (file != null) {
      return file.problem();
    }
    return switch (name) {
      case "example1" -> Problems.example1(dimension);
      case "example2" -> Problems.example2(dimension);
      case "example3" -> Problems.example3();
      default -> Problems.hjb1();
    };
  }

  boolean isFile() {
    return file != null;
  }

  List<String> controlNames() {
    if (file != null) {
      return file.controlNames();
    }
    return name.equals("hjb1") ? List.of("theta", "phi") : List.of();
  }

  /** Refuses a mesh that the file's cell data do not fit, and returns the file's warnings. */
  List<String> check(Mesh mesh) {
    return file == null ? List.of() : file.check(mesh);
  }
}
