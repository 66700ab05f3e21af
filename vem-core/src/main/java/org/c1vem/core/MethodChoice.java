package org.c1vem.core;

import java.util.Optional;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.core.internal.errorbar.ErrorBars;
import org.c1vem.support.internal.text.Messages;

/** The last rule of {@link Method#AUTO}: the error bars decide between the two methods. */
final class MethodChoice {
  /** The paper's solution stands if its bar is under this share of its range. */
  private static final double GOOD = 0.01;

  private MethodChoice() {}

  /**
   * Solves by the paper's method, and by the robust one too unless that was good.
   *
   * @param alone whether there is one process, so that none waits for this one after a failure
   */
  static Solution solve(Supplier<Solution> byPaper, Supplier<Solution> byRobust, boolean alone) {
    Solution paper;
    try {
      paper = byPaper.get();
    } catch (InvalidInputException | ComputationException failure) {
      if (!alone) {
        throw failure;
      }
      return attempt(byRobust)
          .orElseThrow(() -> failure)
          .noting(
              Warning.Kind.METHOD_CHOICE,
              "the method 'robust' was used, since the paper's failed: " + failure.getMessage());
    }
    double bar = paper.bars().largest();
    if (bar <= GOOD * paper.bars().range()) {
      return paper;
    }
    Solution robust = alone ? attempt(byRobust).orElse(null) : byRobust.get();
    if (robust == null) {
      return paper.noting(
          Warning.Kind.METHOD_CHOICE,
          "the paper's method was used, since 'robust' failed; --method robust shows why");
    }
    return robust.bars().largest() < bar ? preferred(robust, paper) : preferred(paper, robust);
  }

  private static Solution preferred(Solution chosen, Solution other) {
    ErrorBars bars = chosen.bars().checkedAgainst(other.bars());
    return chosen.assessedBy(() -> bars).noting(Warning.Kind.METHOD_CHOICE, reason(chosen, other));
  }

  private static Optional<Solution> attempt(Supplier<Solution> solve) {
    try {
      return Optional.of(solve.get());
    } catch (InvalidInputException | ComputationException failure) {
      return Optional.empty();
    }
  }

  private static String reason(Solution chosen, Solution other) {
    return "the method '"
        + chosen.settings().get("method")
        + "' was used: its largest bar is "
        + Messages.number(chosen.bars().largest(), 2)
        + ", and that of '"
        + other.settings().get("method")
        + "' "
        + Messages.number(other.bars().largest(), 2)
        + ". Name one with --method to solve only once";
  }
}
