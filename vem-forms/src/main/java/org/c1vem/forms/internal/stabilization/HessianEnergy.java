package org.c1vem.forms.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;

/** The computable part of the H² seminorm. */
final class HessianEnergy {
  private HessianEnergy() {}

  /** Returns the matrix of ∫_K Π⁰∇²u : Π⁰∇²v. */
  static DMatrixRMaj of(LocalSpace space) {
    int size = space.layout().size(space.cell());
    DMatrixRMaj energy = new DMatrixRMaj(size, size);
    DMatrixRMaj mass = space.basis().massMatrix();
    for (int i = 0; i < space.cell().dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        DMatrixRMaj hessian = space.hessian(i, j);
        DMatrixRMaj weighted = Products.times(mass, hessian.numRows, hessian);
        Products.addTransposed(energy, i == j ? 1 : 2, hessian, weighted, hessian.numRows);
      }
    }
    return energy;
  }
}
