package org.c1vem.core.internal.drivers;

import java.util.Arrays;
import java.util.Objects;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** An operator's matrix with its factors. The pattern is analysed once, for all matrices. */
public final class Jacobian implements AutoCloseable {
  final String solverName;
  private final SystemStructure structure;
  private final LinearSolver.@Nullable Analysis analysis;
  private LinearSolver.@Nullable Factorization factors;
  private boolean filled;

  /** Serves every operator on the same unknowns as the given one. Collective. */
  public Jacobian(DiscreteOperator operator, LinearSolver solver) {
    solverName = solver.name();
    structure = operator.structure();
    analysis = operator.unknownCount() == 0 ? null : solver.analyze(structure);
  }

  /** Discards the factors, and returns the matrix, cleared for assembly. */
  DMatrixSparseCSC cleared() {
    discardFactors();
    if (filled) {
      Arrays.fill(structure.pattern().nz_values, 0);
    }
    filled = true;
    return structure.pattern();
  }

  void factor() {
    factors = Objects.requireNonNull(analysis).factor(structure.pattern());
  }

  boolean isFactored() {
    return factors != null;
  }

  double[] solve(double[] residual) {
    return checked(Objects.requireNonNull(factors).solve(residual));
  }

  /** See {@link LinearSolver.Factorization#approximate}. */
  double[] solve(double[] residual, double tolerance) {
    return checked(Objects.requireNonNull(factors).approximate(residual, tolerance));
  }

  private double[] checked(double[] x) {
    int count = structure.pattern().numCols;
    if (x.length != count || !Vectors.isFinite(x)) {
      throw new ComputationException(
          "the solver '" + solverName + "' did not return " + count + " finite numbers");
    }
    return x;
  }

  void warn(String message) {
    structure.warn(message);
  }

  /**
   * Discards the factors, and tells whether the last matrix showed an indefinite symmetric part.
   */
  public boolean foundIndefinite() {
    discardFactors();
    return analysis != null && analysis.foundIndefinite(structure.pattern());
  }

  private void discardFactors() {
    LinearSolver.Factorization old = factors;
    factors = null;
    if (old != null) {
      old.close();
    }
  }

  @Override
  public void close() {
    try {
      discardFactors();
    } finally {
      if (analysis != null) {
        analysis.close();
      }
    }
  }
}
