package org.example.volume;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** s(u, v) = |K| Σ h^(2j−4) dof(u) dof(v), where a degree of freedom has j derivatives. */
public final class VolumeStabilization implements Stabilization {
  @Override
  public String name() {
    return "volume";
  }

  @Override
  public String description() {
    return "every degree of freedom, weighted by the cell's measure";
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    double measure = space.cell().measure();
    double h = space.cell().diameter();
    return CommonOps_DDRM.diag(
        space.layout().dofs(space.cell()).stream()
            .mapToDouble(dof -> measure * Math.pow(h, 2 * dof.derivatives() - 4))
            .toArray());
  }
}
