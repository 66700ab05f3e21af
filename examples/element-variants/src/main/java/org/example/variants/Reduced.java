package org.example.variants;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.VirtualSpace;

/** The paper's edges of order m + 1 less their highest normal moments, which leaves order m. */
public final class Reduced implements Element {
  public String name() {
    return "reduced";
  }

  public boolean supports(int dimension, int order) {
    return order >= 2;
  }

  public DofLayout layout(int dimension, int order) {
    DofLayout.Builder layout = DofLayout.builder(dimension).atVertices();
    for (int i = 0; i < dimension; i++) {
      layout.atVertices(i);
    }
    layout.moments(1, order - 3).moments(1, order - 3, 0).moments(2, order - 4);
    if (dimension == 3) {
      layout.moments(1, order - 3, 1).moments(2, order - 3, 0).moments(3, order - 4);
    }
    return layout.build();
  }

  public LocalSpace space(Polytope cell, int order) {
    return VirtualSpace.on(cell, layout(cell.dimension(), order), order).build();
  }
}
