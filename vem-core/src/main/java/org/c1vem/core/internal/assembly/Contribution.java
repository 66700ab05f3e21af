package org.c1vem.core.internal.assembly;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One cell's vector, and its matrix column after column, which is empty if none is wanted. */
public record Contribution(double[] matrix, double[] vector) {
  /** Rewrites this from the cell's degrees of freedom to its unknowns. */
  Contribution onUnknowns(DMatrixRMaj toDofs) {
    int n = vector.length;
    double[] reduced = new double[toDofs.numCols];
    Kernels.addTransposeTimes(reduced, 1, toDofs, vector);
    if (matrix.length == 0) {
      return new Contribution(matrix, reduced);
    }
    DMatrixRMaj half =
        CommonOps_DDRM.transpose(
            sparseTransposeTimes(toDofs, DMatrixRMaj.wrap(n, n, matrix)), null);
    return new Contribution(
        CommonOps_DDRM.transpose(sparseTransposeTimes(toDofs, half), null).data, reduced);
  }

  /** Returns aᵀb for a matrix a that is mostly zeros. */
  private static DMatrixRMaj sparseTransposeTimes(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj product = new DMatrixRMaj(a.numCols, b.numCols);
    for (int k = 0; k < a.numRows; k++) {
      for (int i = 0; i < a.numCols; i++) {
        double factor = a.data[k * a.numCols + i];
        for (int j = 0; factor != 0 && j < b.numCols; j++) {
          product.data[i * b.numCols + j] += factor * b.data[k * b.numCols + j];
        }
      }
    }
    return product;
  }
}
