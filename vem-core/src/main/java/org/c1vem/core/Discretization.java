package org.c1vem.core;

import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.DiscreteProblem;
import org.c1vem.core.internal.Iteration;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A problem on a mesh, with its unknowns numbered and its boundary condition applied. For a
 * Hamilton–Jacobi–Bellman equation the system is that of the first policy, and on several processes
 * it is this process's part. Not for use by several threads at once.
 */
public final class Discretization {
  /** For analyses in this package. */
  final DiscreteProblem discrete;

  Discretization(DiscreteProblem discrete) {
    this.discrete = discrete;
  }

  /** Returns the number of unknowns that the boundary condition leaves, over all processes. */
  public int unknowns() {
    return discrete.unknowns.globalCount;
  }

  /**
   * Assembles a new copy of the matrix, a_h(φ_column, φ_row), with the same bits on any threads.
   */
  public DMatrixSparseCSC matrix() {
    return discrete.matrix(discrete.parts.options.beta);
  }

  /** Assembles the right-hand side, the boundary data included. */
  public double[] rightHandSide() {
    return discrete.rightHandSide();
  }

  /** Returns what a linear solver is told of the system. */
  public SystemStructure structure() {
    return discrete.structure();
  }

  /** Solves the problem. */
  public Solution solve() {
    return new Solution(discrete, Iteration.solve(discrete));
  }

  /** Returns the scheme's interpolant I_h v, with its errors against the problem's solution. */
  public Solution interpolate(SmoothFunction v) {
    return new Solution(discrete, new Iteration.Result(discrete.interpolate(v), 0, 0, 0));
  }
}
