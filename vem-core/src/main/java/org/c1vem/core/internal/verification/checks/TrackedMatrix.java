package org.c1vem.core.internal.verification.checks;

import java.util.List;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A matrix with a running error bound: a relative change δ in the data changes each entry by about
 * δ times its sensitivity. Tolerances taken from it widen only where digits really cancel.
 */
record TrackedMatrix(DMatrixRMaj value, DMatrixRMaj sensitivity) {
  static TrackedMatrix of(DMatrixRMaj value) {
    return new TrackedMatrix(value, abs(value));
  }

  static TrackedMatrix zero(int rows, int columns) {
    return of(new DMatrixRMaj(rows, columns));
  }

  int rows() {
    return value.numRows;
  }

  int columns() {
    return value.numCols;
  }

  TrackedMatrix times(TrackedMatrix right) {
    DMatrixRMaj bound = CommonOps_DDRM.mult(sensitivity, abs(right.value), null);
    CommonOps_DDRM.multAdd(abs(value), right.sensitivity, bound);
    return new TrackedMatrix(CommonOps_DDRM.mult(value, right.value, null), bound);
  }

  TrackedMatrix plus(double factor, TrackedMatrix other) {
    TrackedMatrix sum = new TrackedMatrix(value.copy(), sensitivity.copy());
    CommonOps_DDRM.addEquals(sum.value, factor, other.value);
    CommonOps_DDRM.addEquals(sum.sensitivity, Math.abs(factor), other.sensitivity);
    return sum;
  }

  TrackedMatrix scaled(double factor) {
    return zero(rows(), columns()).plus(factor, this);
  }

  TrackedMatrix magnitudes() {
    return new TrackedMatrix(abs(value), sensitivity);
  }

  TrackedMatrix transposed() {
    return new TrackedMatrix(
        CommonOps_DDRM.transpose(value, null), CommonOps_DDRM.transpose(sensitivity, null));
  }

  /** Drops the last rows, or adds rows of zeros. */
  TrackedMatrix withRows(int rows) {
    return new TrackedMatrix(Matrices.rows(value, 0, rows), Matrices.rows(sensitivity, 0, rows));
  }

  /** Returns some matrices of equal width, one below the other. */
  static TrackedMatrix stacked(List<TrackedMatrix> blocks) {
    TrackedMatrix all =
        zero(blocks.stream().mapToInt(TrackedMatrix::rows).sum(), blocks.get(0).columns());
    int row = 0;
    for (TrackedMatrix block : blocks) {
      CommonOps_DDRM.insert(block.value, all.value, row, 0);
      CommonOps_DDRM.insert(block.sensitivity, all.sensitivity, row, 0);
      row += block.rows();
    }
    return all;
  }

  TrackedMatrix columnsAt(int[] chosen) {
    TrackedMatrix part = zero(rows(), chosen.length);
    for (int r = 0; r < rows(); r++) {
      for (int c = 0; c < chosen.length; c++) {
        part.value.set(r, c, value.get(r, chosen[c]));
        part.sensitivity.set(r, c, sensitivity.get(r, chosen[c]));
      }
    }
    return part;
  }

  private static DMatrixRMaj abs(DMatrixRMaj matrix) {
    DMatrixRMaj magnitudes = matrix.createLike();
    CommonOps_DDRM.abs(matrix, magnitudes);
    return magnitudes;
  }
}
