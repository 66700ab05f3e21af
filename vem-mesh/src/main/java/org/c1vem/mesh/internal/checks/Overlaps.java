package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.spatial.Contact;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Locator;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.Loops;

/**
 * Refuses simple, oriented cells that overlap or are not joined.
 *
 * <p>If the two cells of each shared side lie on opposite sides of it, then the number of cells
 * that cover a point is the winding number of the boundary about it. If the boundary does not meet
 * itself, that number is constant just outside each of its components, and must be 0 there. With
 * one component that is certain, so the interior needs no geometric search.
 */
final class Overlaps {
  private Overlaps() {}

  static void check(OpenBoundary open) {
    checkSharedSides(open.topology);
    checkContacts(open);
    checkComponents(open);
  }

  private static void checkSharedSides(Topology topology) {
    Cells cells = topology.cells;
    Rows sides = topology.cellSides;
    // 0 for a side not yet met, then its first half plus 1, then −1 when it has two.
    int[] state = new int[topology.sideCount()];
    for (int c = 0; c < sides.count(); c++) {
      for (int half = sides.start(c); half < sides.end(c); half++) {
        int side = sides.item(half);
        int first = state[side] - 1;
        if (state[side] < 0 || (state[side] > 0 && cells.turnAlike(first, half))) {
          throw overlapAt(topology, c, half);
        }
        state[side] = state[side] == 0 ? half + 1 : -1;
      }
    }
  }

  private static InvalidInputException overlapAt(Topology topology, int cell, int half) {
    Cells cells = topology.cells;
    int d = cells.dimension;
    int[] sharing = topology.incident(d - 1, topology.cellSides.item(half), d);
    List<Integer> vertices = Loops.key(topology.incident(d, cell, 0));
    for (int other : sharing) {
      if (other != cell && vertices.equals(Loops.key(topology.incident(d, other, 0)))) {
        return Places.fault(cells, cell, "is a duplicate of cell " + other + ", and overlaps it");
      }
    }
    String side = Places.side(cells, cells.halfVertices(cell, half));
    return new InvalidInputException(
        sharing.length > 2
            ? String.format(
                "the %s belongs to more than two cells, so they overlap: cells %s, %s and"
                    + " %s (counting from 0)",
                side, sharing[0], sharing[1], sharing[2])
            : Places.pair(sharing[0], sharing[1])
                + " overlap: the mesh is folded, with both on one side of their "
                + side);
  }

  private static void checkContacts(OpenBoundary open) {
    Boundary boundary = open.boundary;

    for (int side = 0; side < boundary.count(); side++) {
      Facet facet = open.facets[side];
      double tolerance = open.tolerance(facet.vertices);
      for (int other : open.sidesNear(side, tolerance)) {
        Facet second = open.facets[other];
        if (boundary.cell(other) >= boundary.cell(side)
            || (open.cracks().touches(facet) && open.cracks().touches(second))) {
          continue;
        }
        double[] contact =
            Contact.between(facet, second, Math.min(tolerance, open.tolerance(second.vertices)));
        if (contact != null) {
          throw new InvalidInputException(
              String.format(
                  "%s overlap, or touch without matching, next to %s: the %s meets the %s",
                  Places.pair(boundary.cell(side), boundary.cell(other)),
                  Places.point(open.cells, contact),
                  Places.side(open.cells, facet.vertices),
                  Places.side(open.cells, second.vertices)));
        }
      }
    }
  }

  private static void checkComponents(OpenBoundary open) {
    Boundary boundary = open.boundary;
    DisjointSets components = boundary.components(boundary.sidesAtRidges());
    if (components.count() == 1) {
      return;
    }
    Locator locator = new Locator(open.topology, 0);
    Set<Integer> tested = new HashSet<>();
    for (int side = 0; side < boundary.count(); side++) {
      // A point of a slit is in the cells on both its faces.
      if (!open.cracks().touches(open.facets[side]) && tested.add(components.find(side))) {
        double[] point = Arrays.copyOf(open.facets[side].innerPoint(), open.cells.dimension);
        int other = locator.holder(point, boundary.cell(side));
        if (other >= 0) {
          throw new InvalidInputException(
              Places.pair(boundary.cell(side), other)
                  + " overlap: both hold "
                  + Places.point(open.cells, point));
        }
      }
    }
  }
}
