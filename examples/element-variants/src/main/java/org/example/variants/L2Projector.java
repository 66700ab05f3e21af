package org.example.variants;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** The paper's element with the L² projection as Π*, which differs from order 4. */
public final class L2Projector implements Element {
  @Inject
  @Named("c1-polygon")
  private Element paper;

  public String name() {
    return "l2-projector";
  }

  public boolean supports(int dimension, int order) {
    return dimension == 2 && order >= 2;
  }

  public DofLayout layout(int dimension, int order) {
    return paper.layout(dimension, order);
  }

  public LocalSpace space(Polytope cell, int order) {
    return new ForwardingLocalSpace(paper.space(cell, order)) {
      @Override
      public DMatrixRMaj projection() {
        return value();
      }
    };
  }
}
