package org.c1vem.solvers.internal;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.text.Messages;

/** The user's options for the multifrontal solver. Where a key is repeated, the last one counts. */
final class Options {
  private static final List<String> VALID =
      List.of(
          "method=cholesky",
          "method=lu",
          "kernels=java",
          "kernels=native",
          "precision=double",
          "precision=mixed",
          "precision=single");

  private final List<String> given;

  Options(List<String> given) {
    this.given = given;
    for (String option : given) {
      if (!VALID.contains(option)) {
        throw new InvalidInputException(
            Messages.unknown("option of the solver multifrontal", option, VALID));
      }
    }
    if (has("kernels=java") && (has("precision=mixed") || has("precision=single"))) {
      throw new InvalidInputException("the solver's Java kernels work in double precision only");
    }
  }

  /** Returns the value of a key, or the given one if the user chose none. */
  String get(String key, String otherwise) {
    String value = otherwise;
    for (String option : given) {
      if (option.startsWith(key + "=")) {
        value = option.substring(key.length() + 1);
      }
    }
    return value;
  }

  private boolean has(String option) {
    int equals = option.indexOf('=');
    return get(option.substring(0, equals), "").equals(option.substring(equals + 1));
  }
}
