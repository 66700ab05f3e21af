package org.c1vem.api.internal.kernel;

import org.c1vem.api.solver.LinearSolver;

/** A solver that takes the default one's place on the meshes where it is faster. */
public interface FasterWhenLarge {
  /** Takes the default solver, the order m, and the count of the mesh's vertices. */
  boolean replaces(LinearSolver usual, int dimension, int order, int vertices);
}
