package org.c1vem.solvers.internal;

import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's sparse LU with partial pivoting, for small systems and cross-checks. */
public final class EjmlLuSolver implements LinearSolver {
  private static final int LARGEST = 50_000;

  @Override
  public String name() {
    return "ejml-lu";
  }

  @Override
  public String description() {
    return "EJML's sparse LU with partial pivoting, for small systems and cross-checks";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public Analysis analyze(SystemStructure structure) {
    if (!structure.options().isEmpty()) {
      throw new InvalidInputException("the solver ejml-lu takes no options");
    }
    if (structure.pattern().numCols > LARGEST) {
      throw new InvalidInputException("the system is too large for the solver ejml-lu");
    }
    return EjmlLuSolver::factor;
  }

  private static Factorization factor(DMatrixSparseCSC matrix) {
    int n = matrix.numCols;
    if (n == 0) {
      return b -> new double[0];
    }
    double[] scale = new double[n];
    for (int j = 0; j < n; j++) {
      double diagonal = Math.abs(matrix.get(j, j));
      scale[j] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 1;
    }
    DMatrixSparseCSC scaled = matrix.copy();
    for (int j = 0; j < n; j++) {
      for (int p = scaled.col_idx[j]; p < scaled.col_idx[j + 1]; p++) {
        scaled.nz_values[p] *= scale[j] * scale[scaled.nz_rows[p]];
      }
    }
    var lu = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!lu.setA(scaled)) {
      throw new ComputationException("the matrix is singular");
    }
    return b -> {
      double[] x = new double[n];
      for (int step = 0; ; step++) {
        double[] residual = new double[n];
        double size = 0;
        for (int j = 0; j < n; j++) {
          residual[j] += scale[j] * b[j];
          for (int p = scaled.col_idx[j]; p < scaled.col_idx[j + 1]; p++) {
            residual[scaled.nz_rows[p]] -= scaled.nz_values[p] * x[j];
          }
          size = Math.max(size, Math.abs(x[j]));
        }
        if (step == 2) {
          if (!(Vectors.norm(residual) <= 1e-13 * Math.sqrt(n) * size)) {
            throw new ComputationException("the linear solve has a large backward error");
          }
          break;
        }
        DMatrixRMaj correction = new DMatrixRMaj(n, 1);
        lu.solve(DMatrixRMaj.wrap(n, 1, residual), correction);
        Vectors.addScaled(x, 1, correction.data);
      }
      for (int j = 0; j < n; j++) {
        x[j] *= scale[j];
      }
      return x;
    };
  }
}
