package org.c1vem.forms.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Euclidean product of all degrees of freedom: h^(d−4) Σ h^(2j) dof(u) dof(v). */
public final class DofiDofiStabilization extends Labelled implements Stabilization {
  public DofiDofiStabilization() {
    super(0, "dofi-dofi", "the Euclidean product of the scaled degrees of freedom");
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    int d = space.cell().dimension();
    double h = space.cell().diameter();
    return CommonOps_DDRM.diag(
        space.layout().dofs(space.cell()).stream()
            .mapToDouble(dof -> dof.multiplicity() * Math.pow(h, d - 4 + 2 * dof.derivatives()))
            .toArray());
  }
}
