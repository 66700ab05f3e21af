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
    for (Polytope edge : cell.facets()) { // Edges in one line must share the polynomials on it.
      double[] n = edge.normal(0);
      var sines = cell.facets().stream().map(e -> e.tangent(0)[0] * n[0] + e.tangent(0)[1] * n[1]);
      int parallel = (int) sines.filter(sine -> Math.abs(sine) < 1e-6).count();
      degree = Math.max(degree, parallel * Math.max(2, order - 1));
    }
    VirtualSpace space = VirtualSpace.on(cell, layout(2, order), order);
    return space.gradientDegree(degree).hessianDegree(degree).build();
  }
}
