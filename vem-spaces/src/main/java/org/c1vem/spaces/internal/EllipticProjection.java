package org.c1vem.spaces.internal;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The polynomial whose derivatives are nearest in L² to given ones, with the kernel of those
 * derivatives fixed by further conditions. This is Π²_m for Hessians, and Π¹_{m−1} for gradients.
 */
final class EllipticProjection {
  private final int size;
  private final List<DMatrixRMaj> derivatives = new ArrayList<>();
  private final List<DMatrixRMaj> targets = new ArrayList<>();
  private final List<DMatrixRMaj> functionals = new ArrayList<>();
  private final List<DMatrixRMaj> values = new ArrayList<>();

  EllipticProjection(int size) {
    this.size = size;
  }

  /** Adds weight² ‖derivative · p − target‖² to what is minimised. */
  void fit(double weight, DMatrixRMaj derivative, DMatrixRMaj target) {
    DMatrixRMaj left = Dense.rows(derivative, target.numRows);
    DMatrixRMaj right = target.copy();
    CommonOps_DDRM.scale(weight, left);
    CommonOps_DDRM.scale(weight, right);
    derivatives.add(left);
    targets.add(right);
  }

  /** Requires functional · p = value. Each such condition fixes one of the lowest coefficients. */
  void require(DMatrixRMaj functional, DMatrixRMaj value) {
    functionals.add(functional);
    values.add(value);
  }

  DMatrixRMaj solve() {
    int kernel = functionals.size();
    DMatrixRMaj high = Dense.solve(Dense.columns(stack(derivatives), kernel, size), stack(targets));
    DMatrixRMaj conditions = stack(functionals);
    DMatrixRMaj rest = stack(values);
    CommonOps_DDRM.multAdd(-1, Dense.columns(conditions, kernel, size), high, rest);
    DMatrixRMaj low = new DMatrixRMaj(kernel, rest.numCols);
    CommonOps_DDRM.solve(Dense.columns(conditions, 0, kernel), rest, low);
    return stack(List.of(low, high));
  }

  private static DMatrixRMaj stack(List<DMatrixRMaj> blocks) {
    return CommonOps_DDRM.concatRowsMulti(blocks.toArray(DMatrixRMaj[]::new));
  }
}
