package org.c1vem.solvers.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.text.Messages;

/** The user's options for the multifrontal solver. Where a key is repeated, the last one counts. */
public final class Options {
  private static final List<String> VALID =
      List.of(
          "method=cholesky",
          "method=lu",
          "kernels=java",
          "kernels=native",
          "precision=double",
          "precision=mixed",
          "precision=single");

  private final Map<String, String> values = new HashMap<>();

  Options(List<String> given) {
    for (String option : given) {
      if (!VALID.contains(option)) {
        throw new InvalidInputException(
            Messages.unknown("option of the solver multifrontal", option, VALID));
      }
      String[] parts = option.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    if (javaKernels() && singlePrecision()) {
      throw new InvalidInputException("the solver's Java kernels work in double precision only");
    }
  }

  /** Refuses any option, for the other solvers. */
  public static void requireNone(String solver, SystemStructure structure) {
    List<String> given = structure.options();
    if (!given.isEmpty()) {
      throw new InvalidInputException(
          "the solver " + solver + " takes no options, but was given '" + given.get(0) + "'");
    }
  }

  /** Returns the value of a key, or the given one if the user chose none. */
  String get(String key, String otherwise) {
    return values.getOrDefault(key, otherwise);
  }

  boolean javaKernels() {
    return get("kernels", "").equals("java");
  }

  /** Returns whether the user asks for factors that are stored in single precision. */
  boolean singlePrecision() {
    return !get("precision", "double").equals("double");
  }
}
