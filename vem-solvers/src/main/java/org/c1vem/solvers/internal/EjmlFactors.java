package org.c1vem.solvers.internal;

import java.util.Arrays;
import java.util.Optional;
import org.c1vem.solvers.internal.iteration.Factors;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's factors of a reordered matrix. The forward step is the whole solve. */
record EjmlFactors(LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu, int[] order)
    implements Factors {
  /** Factors a matrix with its unknowns in the given order, unless a pivot is zero. */
  static Optional<Factors> of(ScaledMatrix matrix, int[] order) {
    int n = order.length;
    int[] position = new int[n];
    CommonOps_DSCC.permutationInverse(order, position, n);
    DMatrixSparseCSC reordered = new DMatrixSparseCSC(n, n);
    CommonOps_DSCC.permute(position, matrix.unscaled, order, reordered);
    double[] scale = Arrays.stream(order).mapToDouble(i -> matrix.scale[i]).toArray();
    CommonOps_DSCC.multRowsCols(scale, 0, reordered, scale, 0);
    var lu = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    return lu.setA(reordered) ? Optional.of(new EjmlFactors(lu, order)) : Optional.empty();
  }

  @Override
  public void forward(double[] x, double[] y) {
    DMatrixRMaj b = new DMatrixRMaj(x.length, 1);
    for (int k = 0; k < x.length; k++) {
      b.data[k] = x[order[k]];
    }
    lu.solve(b, DMatrixRMaj.wrap(y.length, 1, y));
  }

  @Override
  public void backward(double[] y, double[] x) {
    for (int k = 0; k < x.length; k++) {
      x[order[k]] = y[k];
    }
  }
}
