package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Gram matrices, and tables of polynomials. */
final class Energies {
  private Energies() {}

  /** Returns the Gram matrix of Π⁰∇²v, on a cell's degrees of freedom. */
  static DMatrixRMaj seminorm(LocalSpace space) {
    DMatrixRMaj mass = space.basis().massMatrix();
    int size = space.layout().size(space.cell());
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int i = 0; i < space.cell().dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        CommonOps_DDRM.addEquals(sum, i == j ? 1 : 2, gram(mass, space.hessian(i, j)));
      }
    }
    return sum;
  }

  /** Returns each function of a basis (columns) at some points (rows). */
  static DMatrixRMaj values(PolynomialBasis basis, double[][] points) {
    return new DMatrixRMaj(Arrays.stream(points).map(basis::values).toArray(double[][]::new));
  }

  /** Returns operatorᵀ · form · operator, with the leading block of the form that fits. */
  static DMatrixRMaj gram(DMatrixRMaj form, DMatrixRMaj operator) {
    DMatrixRMaj block = CommonOps_DDRM.extract(form, 0, operator.numRows, 0, operator.numRows);
    return CommonOps_DDRM.multTransA(operator, CommonOps_DDRM.mult(block, operator, null), null);
  }
}
