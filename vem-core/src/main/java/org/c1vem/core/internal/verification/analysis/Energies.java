package org.c1vem.core.internal.verification.analysis;

import org.c1vem.api.element.LocalSpace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Gram matrices, on a cell's degrees of freedom, of the projections that a local space offers. */
final class Energies {
  private Energies() {}

  /** Returns that of Π⁰v, Π⁰∇v or Π⁰∇²v. */
  static DMatrixRMaj seminorm(LocalSpace space, int derivatives) {
    DMatrixRMaj mass = space.basis().massMatrix();
    if (derivatives == 0) {
      return gram(mass, space.value());
    }
    int size = space.layout().size(space.cell());
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int i = 0; i < space.cell().dimension(); i++) {
      for (int j = 0; j <= (derivatives == 1 ? 0 : i); j++) {
        CommonOps_DDRM.addEquals(
            sum,
            derivatives == 1 || i == j ? 1 : 2,
            gram(mass, derivatives == 1 ? space.gradient(i) : space.hessian(i, j)));
      }
    }
    return sum;
  }

  /** Returns that of Π⁰Δv on a polygon. */
  static DMatrixRMaj laplacian(LocalSpace space) {
    return gram(
        space.basis().massMatrix(),
        CommonOps_DDRM.add(space.hessian(0, 0), space.hessian(1, 1), null));
  }

  /** Returns operatorᵀ · form · operator, with the leading block of the form that fits. */
  static DMatrixRMaj gram(DMatrixRMaj form, DMatrixRMaj operator) {
    DMatrixRMaj block = CommonOps_DDRM.extract(form, 0, operator.numRows, 0, operator.numRows);
    return CommonOps_DDRM.multTransA(operator, CommonOps_DDRM.mult(block, operator, null), null);
  }
}
