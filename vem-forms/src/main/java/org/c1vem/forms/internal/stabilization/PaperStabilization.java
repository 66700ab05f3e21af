package org.c1vem.forms.internal.stabilization;

import java.util.List;
import org.c1vem.api.element.DofLayout.Dof;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;

/**
 * The stabilisation of the paper's section 5.4: h^(d−4) times the sum, over the entities E of
 * dimension k &lt; d, of h^(2j−k) ∫_E Π∂ʲu Π∂ʲv. Moments are orthonormal, so it is diagonal.
 */
public final class PaperStabilization extends Labelled implements Stabilization {
  /**
   * The weight of second derivatives, which the paper does not have. The quintic Hermite function
   * of one has the H² energy 3/35, and that of a slope 192/35, so a weight of 1 would lock.
   */
  static final double SECOND_DERIVATIVES = 1.0 / 64;

  public PaperStabilization() {
    super(10, "paper", "the form of the paper's section 5.4, on the cell's boundary");
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    int d = space.cell().dimension();
    double h = space.cell().diameter();
    List<Dof> dofs = space.layout().dofs(space.cell());
    DMatrixRMaj matrix = new DMatrixRMaj(dofs.size(), dofs.size());
    for (int i = 0; i < dofs.size(); i++) {
      int k = dofs.get(i).entityDimension();
      int j = dofs.get(i).derivatives();
      // As printed, s¹ sums over an edge's d − 1 normals, and counts the value once for each.
      int count = k == d ? 0 : k == 1 && j == 0 ? d - 1 : dofs.get(i).multiplicity();
      double weight = j == 2 ? count * SECOND_DERIVATIVES : count;
      matrix.set(i, i, weight * dofs.get(i).entityMeasure() * power(h, d - 4 + 2 * j - k));
    }
    return matrix;
  }

  @Override
  public boolean hasClosedForm(LocalSpace space) {
    return space.projectsByVertexMeans() && space.cell().dimension() == 2;
  }

  @Override
  public DMatrixRMaj onRemainders(LocalSpace space, double factor) {
    int n = 3 * space.cell().count(0);
    return DMatrixRMaj.wrap(n, n, QuadraticRemainders.matrix(space, factor));
  }

  /** Several times as fast as {@link Math#pow} for small exponents. */
  private static double power(double base, int exponent) {
    double product = 1;
    for (int i = 0; i < Math.abs(exponent); i++) {
      product *= base;
    }
    return exponent < 0 ? 1 / product : product;
  }
}
