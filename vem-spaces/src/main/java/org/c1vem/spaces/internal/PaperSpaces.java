package org.c1vem.spaces.internal;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;

/** Builds the paper's local spaces on the cells of a mesh, which share the work on their faces. */
public final class PaperSpaces {
  /** The closed form assumes planar faces; the general construction allows for a warp. */
  private static final double PLANAR = 1e-13;

  private final SharedFaces faces = new SharedFaces();

  /** Returns the space on a polygon or polyhedron, in closed form where there is one. */
  public LocalSpace on(Polytope cell, int order) {
    if (order > 2 || VirtualSpace.warp(cell) > PLANAR) {
      return byRecursion(cell, order);
    }
    return cell.dimension() == 2
        ? new QuadraticSpace(cell, PolygonHessian.of(cell), edge -> EdgeSpace.maps(edge, 2))
        : new QuadraticSpace(cell, PolyhedronHessian.of(cell), face -> FaceSpace.maps(face, 2));
  }

  /** Returns the space by the construction that serves all orders. */
  public LocalSpace byRecursion(Polytope cell, int order) {
    return new VirtualSpace(
        cell,
        order,
        cell.facets().stream()
            .map(
                side ->
                    side.dimension() == 1 ? EdgeSpace.maps(side, order) : faces.maps(side, order))
            .toList());
  }
}
