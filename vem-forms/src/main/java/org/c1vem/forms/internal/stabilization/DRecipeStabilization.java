package org.c1vem.forms.internal.stabilization;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;

/**
 * Weights each degree of freedom by its basis function's ‖Π⁰∇²φ‖², and no less than dofi-dofi.
 * Those that a rotation mixes, such as a gradient's components, share their mean weight, since the
 * form would otherwise depend on the axes.
 */
public final class DRecipeStabilization extends Labelled implements Stabilization {
  public DRecipeStabilization() {
    super(0, "d-recipe", "the diagonal of the projected Hessians' energy, at least dofi-dofi");
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    DMatrixRMaj matrix = new DofiDofiStabilization().matrix(space);
    DMatrixRMaj energy = HessianEnergy.of(space);
    List<DofLayout.Dof> dofs = space.layout().dofs(space.cell());
    for (List<Integer> family : families(space.layout(), space.cell())) {
      double mean =
          family.stream().mapToDouble(i -> energy.get(i, i) / dofs.get(i).multiplicity()).sum()
              / family.size();
      family.forEach(
          i -> matrix.set(i, i, Math.max(matrix.get(i, i), dofs.get(i).multiplicity() * mean)));
    }
    return matrix;
  }

  /** Groups the degrees of freedom by entity, number of derivatives and degree of the moment. */
  private static Collection<List<Integer>> families(DofLayout layout, Polytope cell) {
    Map<List<Integer>, List<Integer>> families = new HashMap<>();
    int next = 0;
    for (int k = 0; k <= cell.dimension(); k++) {
      for (int entity = 0; entity < cell.count(k); entity++) {
        for (DofLayout.Group group : layout.groups(k)) {
          for (int q = 0, degree = 0; q < group.size(); q++) {
            degree += q == PolynomialBasis.size(k, degree) ? 1 : 0;
            List<Integer> key = List.of(k, entity, group.derivatives(), degree);
            families.computeIfAbsent(key, unused -> new ArrayList<>()).add(next++);
          }
        }
      }
    }
    return families.values();
  }
}
