package org.c1vem.elements2d.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.c1vem.support.internal.text.Labelled;

/** The C¹ virtual element of the paper's section 5.2. */
public final class PolygonElement extends Labelled implements Element {

  public PolygonElement() {
    super(10, "c1-polygon", "the paper's C¹ virtual element on any polygon");
  }

  @Override
  public boolean supports(int dimension, int order) {
    return dimension == 2 && order >= 2;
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
