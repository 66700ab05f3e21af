package org.example.variants;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;

/** The paper's degrees of freedom, with projections of so high a degree that they see them all. */
public final class StabilizationFree implements Element {
  public String name() {
    return "stabilization-free";
  }

  public boolean supports(int dimension, int order) {
    return dimension == 2 && order >= 2;
  }

  public boolean needsStabilization() {
    return false;
  }

  public DofLayout layout(int dimension, int order) {
    return Layouts.paper(dimension, order);
  }

  public LocalSpace space(Polytope cell, int order) {
    int degree = order + cell.count(0) - 2;
    return VirtualSpace.on(cell, layout(2, order), order)
        .gradientDegree(degree)
        .hessianDegree(degree)
        .build();
  }
}
