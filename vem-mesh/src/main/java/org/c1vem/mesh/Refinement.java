package org.c1vem.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.mesh.internal.drafting.Draft;
import org.c1vem.mesh.internal.refinement.Refiner;

/**
 * Local refinement of polygonal and polyhedral meshes. Squares become four squares, cubes eight
 * cubes and simplices 2^d simplices; other cells become quadrilaterals, hexahedra, prisms, pyramids
 * or tetrahedra. A hanging node is an ordinary vertex of the coarser cell.
 */
public final class Refinement {
  private static final String SUFFIX = " (refined)";

  private Refinement() {}

  /** Refines, taking the boundary as curved where it turns by less than 30°. */
  public static Mesh refine(Mesh mesh, BitSet cells) {
    return refine(mesh, cells, 30);
  }

  /**
   * Splits the given cells, and those that would get a second hanging node on a side. Vertices keep
   * their numbers, and children take their parent's place in the order of the cells.
   *
   * @param curvedBoundaryAngle the angle in degrees that the solver is given: where it takes the
   *     boundary of a 2D mesh as curved, new vertices go on the curve; 0 keeps the polygon as it is
   * @throws InvalidInputException in 3D at a curved boundary, or for a cell that is not
   *     star-shaped; and for a cell too small for double precision
   */
  public static Mesh refine(Mesh mesh, BitSet cells, double curvedBoundaryAngle) {
    if (cells.length() > mesh.cellCount()) {
      throw new InvalidInputException(
          "cell "
              + (cells.length() - 1)
              + " is marked for refinement, but the cells of "
              + mesh.name()
              + " are numbered from 0 to "
              + (mesh.cellCount() - 1));
    }
    if (!(curvedBoundaryAngle >= 0 && curvedBoundaryAngle < 180)) {
      throw new InvalidInputException(
          "the curved boundary angle must be at least 0 and below 180 degrees, not "
              + Messages.number(curvedBoundaryAngle));
    }
    if (cells.isEmpty()) {
      return mesh;
    }
    Draft draft = draft(mesh);
    Refiner.refine(draft, cells, boundary(mesh), curvedBoundaryAngle);
    return Mesh.of(draft.toData(mesh.name().endsWith(SUFFIX) ? mesh.name() : mesh.name() + SUFFIX));
  }

  private static Draft draft(Mesh mesh) {
    Draft draft = new Draft(mesh.dimension());
    for (int v = 0; v < mesh.vertexCount(); v++) {
      draft.addVertex(mesh.vertex(v));
    }
    for (int c = 0; c < mesh.cellCount(); c++) {
      draft.addCell(mesh.dimension() == 2 ? new int[][] {mesh.incident(2, c, 0)} : mesh.faces(c));
    }
    return draft;
  }

  private static List<int[]> boundary(Mesh mesh) {
    int d = mesh.dimension();
    List<int[]> sides = new ArrayList<>();
    for (int side = 0; side < mesh.count(d - 1); side++) {
      if (mesh.incident(d - 1, side, d).length == 1) {
        sides.add(mesh.incident(d - 1, side, 0));
      }
    }
    return sides;
  }
}
