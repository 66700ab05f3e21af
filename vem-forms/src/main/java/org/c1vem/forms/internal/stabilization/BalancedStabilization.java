package org.c1vem.forms.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A stabilisation that needs no tuning. It has two parts.
 *
 * <p>The paper's form is scaled by 8|K| / (h^d · number of vertices), which is 1 on a square, so
 * that it does not stiffen with the dimension or the number of vertices.
 *
 * <p>Above order 2, w = v − Π*v still has a projected Hessian, through which the consistent part
 * can be negative. The paper's form sees less and less of it as the order grows, so ‖Π⁰∇²w‖² is
 * added. That is at most |w|² in H², so it cannot be too stiff.
 */
public final class BalancedStabilization extends Labelled implements Stabilization {
  public BalancedStabilization() {
    super(0, "balanced", "coercive and near the best approximation with no tuning, at any order");
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    Polytope cell = space.cell();
    DMatrixRMaj matrix = new PaperStabilization().matrix(space);
    CommonOps_DDRM.scale(
        8 * cell.measure() / (Math.pow(cell.diameter(), cell.dimension()) * cell.count(0)), matrix);
    if (space.order() > 2) {
      CommonOps_DDRM.addEquals(matrix, HessianEnergy.of(space));
    }
    return matrix;
  }
}
