package org.c1vem.elements3d.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.c1vem.support.internal.text.Labelled;

/** The C¹ virtual element of the paper's section 5.3. */
public final class PolyhedronElement extends Labelled implements Element {

  public PolyhedronElement() {
    super(10, "c1-polyhedron", "the paper's C¹ virtual element on any polyhedron");
  }

  @Override
  public boolean supports(int dimension, int order) {
    return dimension == 3 && order >= 2;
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
