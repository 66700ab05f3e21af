package org.c1vem.elements2d.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.ejml.data.DMatrixRMaj;

/** Weights each degree of freedom by its basis function's ‖Π⁰∇²φ‖², and no less than dofi-dofi. */
public final class DRecipeStabilization implements Stabilization {
  @Override
  public String name() {
    return "d-recipe";
  }

  @Override
  public String description() {
    return "the diagonal of the projected Hessians' energy, at least dofi-dofi";
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    DMatrixRMaj matrix = new DofiDofiStabilization().matrix(space);
    DMatrixRMaj energy = HessianEnergy.of(space);
    for (int i = 0; i < matrix.numRows; i++) {
      matrix.set(i, i, Math.max(matrix.get(i, i), energy.get(i, i)));
    }
    return matrix;
  }
}
