package org.c1vem.core.internal.assembly;

import java.util.function.Predicate;
import org.c1vem.api.geometry.QuadratureRule;
import org.ejml.data.DMatrixRMaj;

/** Integrates terms over one facet of a cell, into the cell's system. */
final class FacetTerms extends CellTerms implements SideTerms {
  private final double[] normal;
  private final Predicate<String> labels;
  private final DMatrixRMaj values;

  /** Takes a rule on the facet, and the test for its labels. */
  FacetTerms(
      LocalSystem system,
      int facet,
      SideSpace space,
      QuadratureRule rule,
      Predicate<String> labels,
      double weight) {
    super(system, space, rule, weight);
    this.labels = labels;
    normal = system.cell.outwardNormal(facet);
    values = space.basis().values(system.operators.onOwnCell(system.cell, rule));
  }

  @Override
  DMatrixRMaj basisValues(boolean lowerOrder, int testRows) {
    return values;
  }

  @Override
  public double[] normal() {
    return normal.clone();
  }

  @Override
  public boolean hasLabel(String label) {
    return labels.test(label);
  }
}
