package org.c1vem.elements3d.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;

/** The C¹ virtual element of the paper's section 5.3. */
public final class PolyhedronElement implements Element {

  @Override
  public String name() {
    return "c1-polyhedron";
  }

  @Override
  public String description() {
    return "the paper's C¹ virtual element on any polyhedron";
  }

  @Override
  public boolean supports(int dimension, int order) {
    return dimension == 3 && order >= 2;
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public DofLayout layout(int dimension, int order) {
    return Layouts.paper(dimension, order);
  }

  @Override
  public LocalSpace space(Polytope cell, int order) {
    return VirtualSpace.on(cell, layout(cell.dimension(), order), order).build();
  }
}
