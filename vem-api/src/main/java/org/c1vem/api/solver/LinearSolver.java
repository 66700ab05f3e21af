package org.c1vem.api.solver;

import java.util.Optional;
import org.c1vem.api.Plugin;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Solves the constrained system. Its pattern is symmetric, but its values are not, and their
 * symmetric part may be indefinite. A solver that cannot reach a small backward error throws {@link
 * org.c1vem.api.ComputationException}.
 */
public interface LinearSolver extends Plugin {
  /** Does the work that depends on the pattern alone. It comes before the values are assembled. */
  Analysis analyze(SystemStructure structure);

  /** Returns the processes that share a solve. Each one assembles only its own cells. */
  default ProcessGroup processes() {
    return ProcessGroup.single();
  }

  /**
   * Returns whether this solver is so much faster than the default one, on a mesh with so many
   * vertices, that it should take its place. It is asked only if the user names no solver and gives
   * it no options.
   */
  default boolean replaces(LinearSolver usual, int dimension, int order, int vertices) {
    return false;
  }

  /**
   * Returns whether a good first guess saves this solver work. The adaptive loop then gives one.
   */
  default boolean isIterative() {
    return false;
  }

  /**
   * Refuses a hopeless size before its mesh is generated: one at which even order 2, on a grid with
   * so many cells along each axis, cannot fit in memory.
   *
   * @throws org.c1vem.api.InvalidInputException naming the mesh and the memory that it needs
   */
  default void requireRoom(String mesh, int dimension, double cellsPerAxis) {}

  /** What a solver keeps for all matrices of one pattern. */
  @FunctionalInterface
  interface Analysis extends AutoCloseable {
    /** Prepares to solve with a matrix, which neither side changes until the result is closed. */
    Factorization factor(DMatrixSparseCSC matrix);

    /**
     * Prepares to solve with the symmetric part of a matrix, or returns nothing if that part is not
     * positive definite.
     *
     * @throws UnsupportedOperationException if this solver cannot tell
     */
    default Optional<Factorization> factorSymmetricPart(DMatrixSparseCSC matrix) {
      throw new UnsupportedOperationException("this solver cannot test for definiteness");
    }

    /**
     * Returns true if the solves with the matrix last factored have shown, at little cost, that its
     * symmetric part is indefinite. The host then warns.
     */
    default boolean foundIndefinite(DMatrixSparseCSC matrix) {
      return false;
    }

    @Override
    default void close() {}
  }

  /** What a solver keeps for all right-hand sides of one matrix: factors, or a preconditioner. */
  @FunctionalInterface
  interface Factorization extends AutoCloseable {
    /** Returns the solution, leaving the right-hand side as it is. */
    double[] solve(double[] rightHandSide);

    /**
     * As {@link #solve}, but an iterative solver may stop once the error's energy norm has fallen
     * by the given factor. The host asks this for small corrections to a solution.
     */
    default double[] approximate(double[] rightHandSide, double tolerance) {
      return solve(rightHandSide);
    }

    @Override
    default void close() {}
  }
}
