package org.c1vem.elements3d.internal;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.elements2d.internal.FaceSpace;
import org.c1vem.elements2d.internal.PaperLayout;
import org.c1vem.elements2d.internal.QuadraticSpace;
import org.c1vem.elements2d.internal.VirtualSpace;

/** The C¹ virtual element of the paper's section 5.3. */
public final class PolyhedronElement implements Element {
  /** The closed form assumes planar faces; the general construction allows for a warp. */
  private static final double PLANAR = 1e-13;

  private final SharedFaces faces = new SharedFaces();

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
    return PaperLayout.of(dimension, order);
  }

  @Override
  public LocalSpace space(Polytope cell, int order) {
    return order == 2 && VirtualSpace.warp(cell) <= PLANAR
        ? new QuadraticSpace(cell, MeanHessian.of(cell), face -> FaceSpace.maps(face, 2))
        : generalSpace(cell, order);
  }

  /** Returns the space by the construction that serves all orders. */
  public LocalSpace generalSpace(Polytope cell, int order) {
    return new VirtualSpace(
        cell, order, cell.facets().stream().map(face -> faces.maps(face, order)).toList());
  }
}
