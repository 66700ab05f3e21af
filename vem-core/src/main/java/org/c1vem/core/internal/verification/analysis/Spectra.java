package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The dense decompositions that decide ranks and kernels. */
public final class Spectra {
  private Spectra() {}

  /** Returns the rank of Π*, which for a projector is its trace. */
  public static int rank(LocalSpace space) {
    DMatrixRMaj image = CommonOps_DDRM.mult(space.projection(), space.basisDofs(), null);
    return (int) Math.round(CommonOps_DDRM.trace(image));
  }

  /** Returns one singular value per column, in increasing order. */
  public static double[] singularValues(DMatrixRMaj matrix) {
    double[] values = Arrays.copyOf(SingularOps_DDRM.singularValues(matrix), matrix.numCols);
    Arrays.sort(values);
    return values;
  }

  /** Returns the eigenvalues of a matrix's symmetric part, in increasing order. */
  public static double[] eigenvalues(DMatrixRMaj matrix) {
    DMatrixRMaj symmetric = CommonOps_DDRM.transpose(matrix, null);
    CommonOps_DDRM.add(0.5, symmetric, 0.5, matrix, symmetric);
    var eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
    if (MatrixFeatures_DDRM.hasUncountable(matrix) || !eigen.decompose(symmetric)) {
      throw new ComputationException("the eigenvalues of a local matrix did not converge");
    }
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .sorted()
        .toArray();
  }

  /** Returns orthonormal columns that span the kernel of a matrix with independent rows. */
  public static DMatrixRMaj kernel(DMatrixRMaj matrix) {
    int n = matrix.numCols;
    var qr = DecompositionFactory_DDRM.qr(n, matrix.numRows);
    if (!qr.decompose(CommonOps_DDRM.transpose(matrix, null))) {
      throw new ComputationException("the projection does not reach every polynomial");
    }
    return CommonOps_DDRM.extract(qr.getQ(null, false), 0, n, matrix.numRows, n);
  }

  /** Returns orthonormal columns that span the range of a matrix of known rank. */
  public static DMatrixRMaj range(DMatrixRMaj matrix, int rank) {
    DMatrixRMaj left = new DMatrixRMaj(1, 1);
    DMatrixRMaj right = new DMatrixRMaj(1, 1);
    if (!SingularOps_DDRM.svd(matrix, left, new DGrowArray(), right)) {
      throw new ComputationException("the singular values did not converge");
    }
    return CommonOps_DDRM.extract(left, 0, matrix.numRows, 0, rank);
  }

  /** Returns the matrix that solves least-squares problems with independent columns. */
  public static DMatrixRMaj leftInverse(DMatrixRMaj matrix) {
    return Matrices.solve(matrix, CommonOps_DDRM.identity(matrix.numRows))
        .orElseThrow(
            () -> new ComputationException("the polynomials on this cell cannot be told apart"));
  }
}
