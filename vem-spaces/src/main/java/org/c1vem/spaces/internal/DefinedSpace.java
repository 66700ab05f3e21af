package org.c1vem.spaces.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;

/** What follows from a cell and a definition alone, however the projections are computed. */
abstract class DefinedSpace implements LocalSpace {
  final Polytope cell;
  final SpaceDefinition definition;

  /** Whether the operators get their {@link ConsistencyCorrection}. */
  final boolean corrected;

  DefinedSpace(Polytope cell, SpaceDefinition definition, boolean corrected) {
    this.cell = cell;
    this.definition = definition;
    this.corrected = corrected;
  }

  EntityMaps maps(int facet) {
    return definition.facetMaps(cell.facets().get(facet));
  }

  @Override
  public Polytope cell() {
    return cell;
  }

  @Override
  public int order() {
    return definition.order();
  }

  @Override
  public DofLayout layout() {
    return definition.layout();
  }

  @Override
  public DMatrixRMaj trace(int facet) {
    return onCellDofs(facet, maps(facet).value());
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    DMatrixRMaj slope = maps(facet).slope(cell.facets().get(facet).normal(0));
    return onCellDofs(facet, Matrices.rows(slope, 0, definition.normalTraceSize()));
  }

  /** Extends an operator on a facet's degrees of freedom to all of the cell's. */
  private DMatrixRMaj onCellDofs(int facet, DMatrixRMaj operator) {
    int[] places = ByParts.facetDofs(layout(), cell, facet);
    DMatrixRMaj extended = new DMatrixRMaj(operator.numRows, layout().size(cell));
    for (int r = 0; r < operator.numRows; r++) {
      for (int j = 0; j < places.length; j++) {
        extended.set(r, places[j], operator.get(r, j));
      }
    }
    return extended;
  }
}
