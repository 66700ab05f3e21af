package org.c1vem.core.internal.wiring;

import org.c1vem.api.solver.LinearSolver;

/** Chooses the solver for a user who names none. */
public final class Solvers {
  private Solvers() {}

  /** Returns the default solver. The purpose is for the message if there is none. */
  public static LinearSolver usual(ClassLoader loader, String purpose) {
    return Choices.DEFAULTS.solver().resolve(loader, any -> true, purpose);
  }

  /** Returns the default solver, or one that takes its place at this size. */
  public static LinearSolver fastest(
      LinearSolver usual, ClassLoader loader, int dimension, int order, int vertices) {
    return Discovery.all(LinearSolver.class, loader).stream()
        .filter(other -> other.replaces(usual, dimension, order, vertices))
        .findFirst()
        .orElse(usual);
  }
}
