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
