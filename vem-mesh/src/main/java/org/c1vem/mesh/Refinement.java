package org.c1vem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.cutting.Contours;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.refinement.BoundarySide;
import org.c1vem.generators.internal.refinement.Refiner;
import org.c1vem.support.internal.text.Messages;

/**
 * Local refinement of polygonal and polyhedral meshes. Squares become four squares, cubes eight
 * cubes and simplices 2^d simplices; other cells become quadrilaterals, hexahedra, prisms, pyramids
 * or tetrahedra. A hanging node is an ordinary vertex of the coarser cell.
 */
public final class Refinement {
  private static final String SUFFIX = " (refined)";

  /** Enough to follow a ring that is 1/500 of the domain wide, in a solve of a few seconds. */
  private static final int MOST_NEW_CELLS = 4000;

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
    return refine(mesh, cells, Domain.cube(mesh.dimension()), curvedBoundaryAngle);
  }

  /**
   * Refines as {@link #refine(Mesh, BitSet, double)} does, but the new vertices of sides that
   * approximate a level of the domain go on that level. In 3D a hanging node goes there only once
   * the coarser cells are split. An old vertex that is off its level may be moved onto it.
   *
   * @throws InvalidInputException also if the cells at a level are too thin for it to be reached
   */
  public static Mesh refine(Mesh mesh, BitSet cells, Domain domain, double curvedBoundaryAngle) {
    if (!domain.levels().isEmpty() && domain.dimension() != mesh.dimension()) {
      throw new InvalidInputException(
          String.format(
              "the domain is %sD, but the mesh %s is %sD",
              domain.dimension(), mesh.name(), mesh.dimension()));
    }
    if (cells.length() > mesh.cellCount()) {
      throw new InvalidInputException(
          String.format(
              "cell %s is marked for refinement, but the cells of %s are numbered from 0"
                  + " to %s",
              cells.length() - 1, mesh.name(), mesh.cellCount() - 1));
    }
    if (!(curvedBoundaryAngle >= 0 && curvedBoundaryAngle < 180)) {
      throw new InvalidInputException(
          "the curved boundary angle must be at least 0 and below 180 degrees, not "
              + Messages.number(curvedBoundaryAngle));
    }
    if (cells.isEmpty()) {
      return mesh;
    }
    MutableMesh editable = editable(mesh);
    List<SmoothFunction> surfaces = new ArrayList<>(domain.levels());
    List<BoundarySide> sides = boundary(mesh, editable, domain, surfaces);
    int d = mesh.dimension();
    List<BoundarySide> walls =
        IntStream.concat(
                mesh.interiorLabels().stream()
                    .flatMapToInt(label -> Arrays.stream(mesh.interiorSides(label))),
                Arrays.stream(mesh.curvedSides()))
            .distinct()
            .filter(side -> mesh.incident(d - 1, side, d).length == 2)
            .mapToObj(side -> new BoundarySide(mesh.incident(d - 1, side, 0), side, -1))
            .toList();
    Map<Integer, List<int[]>> parts =
        Refiner.refine(
                editable,
                cells,
                sides,
                walls,
                domain,
                surfaces,
                curvedBoundaryAngle,
                mesh.rounding())
            .stream()
            .collect(
                Collectors.groupingBy(
                    BoundarySide::source,
                    Collectors.mapping(BoundarySide::vertices, Collectors.toList())));
    return mesh.refinedTo(
        editable.toData(mesh.name().endsWith(SUFFIX) ? mesh.name() : mesh.name() + SUFFIX),
        side -> parts.getOrDefault(side, List.of()));
  }

  /**
   * Cuts cells along a function's jumps, and along its contours at the half-integers where those
   * are closer than a cell is wide. In 2D, cells are first refined where a contour bends, and
   * vertices near one are moved onto it. In 3D only flat contours are followed, and only if the
   * boundary is not curved. The mesh grows by at most about 4,000 cells or its own count.
   *
   * @param mayHide tells whether the convex hull of some points may hold a jump or a steep contour
   * @return the same mesh if there is nothing to cut
   */
  public static Mesh cutAlongContours(
      Mesh mesh,
      Domain domain,
      double curvedBoundaryAngle,
      ToDoubleFunction<double[]> function,
      Predicate<double[][]> mayHide) {
    return new ContourCutting(
            domain,
            curvedBoundaryAngle,
            new Contours(function, mayHide),
            mesh.cellCount() + Math.max(MOST_NEW_CELLS, mesh.cellCount()))
        .cut(mesh);
  }

  static MutableMesh editable(Mesh mesh) {
    MutableMesh editable = new MutableMesh(mesh.dimension());
    for (int v = 0; v < mesh.vertexCount(); v++) {
      editable.addVertex(mesh.vertex(v));
    }
    for (int c = 0; c < mesh.cellCount(); c++) {
      editable.addCell(
          mesh.dimension() == 2 ? new int[][] {mesh.incident(2, c, 0)} : mesh.faces(c));
    }
    return editable;
  }

  /** Adds to the surfaces those of the curved sides that no level claims. */
  static List<BoundarySide> boundary(
      Mesh mesh, MutableMesh editable, Domain domain, List<SmoothFunction> surfaces) {
    LevelSides levels = new LevelSides(domain);
    int d = mesh.dimension();
    List<BoundarySide> sides = new ArrayList<>();
    for (int index = 0; index < mesh.count(d - 1); index++) {
      if (mesh.incident(d - 1, index, d).length == 1) {
        BoundarySide side =
            BoundarySide.of(editable, mesh.incident(d - 1, index, 0), index, levels);
        if (side.level() < 0 && mesh.surface(index).isPresent()) {
          side = new BoundarySide(side.vertices(), index, surfaces.size());
          surfaces.add(mesh.surface(index).orElseThrow());
        }
        sides.add(side);
      }
    }
    return sides;
  }
}
