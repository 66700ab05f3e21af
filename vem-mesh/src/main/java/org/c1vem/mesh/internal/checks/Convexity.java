package org.c1vem.mesh.internal.checks;

import java.util.BitSet;
import java.util.Optional;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Decides whether the domain of a valid mesh is connected and convex, up to a file's round-off. */
public final class Convexity {

  /** The deepest fold allowed between a ball's facets; below the 90° of an L-shape. */
  private static final double FOLD = Math.toRadians(60);

  /** A turn that round-off does not cause between sides as large as their cells. */
  private static final double SHARP = Math.toRadians(30);

  /** Outward turns up to this are of a curve: an icosahedron's 42°, and not a hexagon's 60°. */
  private static final double GENTLE = Math.toRadians(50);

  /** A side at least this fraction of its cell's thickness has a direction that is intended. */
  private static final double RESOLVED = 0.05;

  /** Sides that are opposite to within this angle are a crack's, whatever sign round-off gives. */
  private static final double FOLDED_BACK = 1e-6;

  private final Topology topology;
  private final Cells cells;
  private final Boundary boundary;
  private final Rows ridges;
  private final Facet[] facets;
  private final double tolerance;

  private Convexity(Topology topology, double rounding) {
    this.topology = topology;
    cells = topology.cells;
    boundary = new Boundary(topology);
    ridges = boundary.sidesAtRidges();
    facets = Facet.allOf(boundary);
    tolerance =
        Math.max(Tolerances.FILE * cells.size(), 2 * rounding) + Tolerances.roundOff(cells, 0);
  }

  /** Returns the place and the reason if the domain is not convex or not connected. */
  public static Optional<String> whyNot(Topology topology, double rounding) {
    return disconnection(topology).or(() -> new Convexity(topology, rounding).nonConvexity());
  }

  private Optional<String> nonConvexity() {
    return hole()
        .or(this::reentrantRidge)
        .or(() -> Concavities.find(cells, facets, tolerance))
        .map(reason -> "the domain is not convex: " + reason);
  }

  private static Optional<String> disconnection(Topology topology) {
    Cells cells = topology.cells;
    Rows sides = topology.cellSides;
    DisjointSets pieces = new DisjointSets(cells.count());
    int[] firstCellPlusOne = new int[topology.sideCount()];
    for (int c = 0; c < cells.count(); c++) {
      for (int half = sides.start(c); half < sides.end(c); half++) {
        if (firstCellPlusOne[sides.item(half)] > 0) {
          pieces.join(c, firstCellPlusOne[sides.item(half)] - 1);
        }
        firstCellPlusOne[sides.item(half)] = c + 1;
      }
    }
    for (int c = 0; c < cells.count(); c++) {
      if (pieces.find(c) != 0) {
        return Optional.of(
            "the domain is disconnected: it has "
                + pieces.count()
                + " pieces, and no path through shared "
                + (cells.dimension == 2 ? "edges" : "faces")
                + " leads from cell 0 to "
                + Places.cell(cells, c));
      }
    }
    return Optional.empty();
  }

  private Optional<String> hole() {
    for (int ridge = 0; ridge < ridges.count(); ridge++) {
      if (ridges.length(ridge) > 2) {
        return Optional.of("its boundary touches itself at " + place(ridge));
      }
    }
    DisjointSets components = boundary.components(ridges);
    // The outer component is the one that encloses a positive measure.
    double[] enclosed = new double[facets.length];
    for (int side = 0; side < facets.length; side++) {
      int component = components.find(side);
      enclosed[component] -=
          facets[side].measure * facets[side].height(facets[component].points[0]);
    }
    for (int side = 0; components.count() > 1 && side < facets.length; side++) {
      if (enclosed[side] < 0) {
        return Optional.of("it has a hole at " + Places.vertex(cells, facets[side].vertices[0]));
      }
    }
    return Optional.empty();
  }

  /**
   * Finds the sharpest ridge that turns inwards. In 3D a slight one is excused next to a gentle
   * outward turn: flat faces with their vertices on a curved convex body meet like that.
   */
  private Optional<String> reentrantRidge() {
    double[] turns = new double[ridges.count()];
    DisjointSets planes = new DisjointSets(facets.length);
    for (int ridge = 0; ridge < turns.length; ridge++) {
      if (ridges.length(ridge) == 2) {
        turns[ridge] = turn(ridge);
        if (!isSignificant(ridge, Math.abs(turns[ridge]))) {
          planes.join(side(ridge, 0), side(ridge, 1));
          turns[ridge] = 0;
        }
      }
    }
    boolean[] isCurved = curvedPlanes(turns, planes);
    int worst = -1;
    for (int ridge = 0; ridge < turns.length; ridge++) {
      if (turns[ridge] >= (worst < 0 ? 0 : turns[worst])) {
        continue;
      }
      boolean first = isCurved[planes.find(side(ridge, 0))];
      boolean second = isCurved[planes.find(side(ridge, 1))];
      if (-turns[ridge] > (first && second ? FOLD : first || second ? SHARP : 0)) {
        worst = ridge;
      }
    }
    return worst < 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                "it has a re-entrant %s%s, where the interior angle is %s degrees",
                cells.dimension == 2 ? "corner at " : "angle at ",
                place(worst),
                Messages.number(180 - Math.toDegrees(turns[worst]), 6)));
  }

  /** Marks the flat parts of a 3D boundary that have a vertex on a gentle outward turn. */
  private boolean[] curvedPlanes(double[] turns, DisjointSets planes) {
    BitSet onGentleTurn = new BitSet();
    for (int ridge = 0; cells.dimension == 3 && ridge < turns.length; ridge++) {
      if (turns[ridge] > 0 && turns[ridge] < GENTLE) {
        onGentleTurn.set(topology.edgeEnd(ridge, 0));
        onGentleTurn.set(topology.edgeEnd(ridge, 1));
      }
    }
    boolean[] isCurved = new boolean[facets.length];
    for (int side = 0; side < facets.length; side++) {
      for (int vertex : facets[side].vertices) {
        isCurved[planes.find(side)] |= onGentleTurn.get(vertex);
      }
    }
    return isCurved;
  }

  /** Returns whether a turn is more than round-off can cause. */
  private boolean isSignificant(int ridge, double angle) {
    double width = Math.min(facets[side(ridge, 0)].width(), facets[side(ridge, 1)].width());
    return angle * width > 2 * tolerance
        || (angle > SHARP
            && width > RESOLVED * Math.min(thickness(side(ridge, 0)), thickness(side(ridge, 1))));
  }

  private double thickness(int side) {
    int cell = boundary.cell(side);
    return cells.signedMeasure(cell) / Math.pow(cells.cellSize(cell), cells.dimension - 1);
  }

  /** Returns the angle between the normals at a ridge, negative where it is re-entrant. */
  private double turn(int ridge) {
    Facet first = facets[side(ridge, 0)];
    double[] second = facets[side(ridge, 1)].normal;
    if (Vectors.norm(Vectors.plus(first.normal, second)) < FOLDED_BACK
        && boundary.cell(side(ridge, 0)) != boundary.cell(side(ridge, 1))) {
      return -Math.PI;
    }
    double[] axis = {0, 0, first.vertices[1] == ridge ? 1 : -1};
    if (cells.dimension == 3) {
      int from = Loops.indexOf(first.vertices, topology.edgeEnd(ridge, 0));
      int to = Loops.indexOf(first.vertices, topology.edgeEnd(ridge, 1));
      axis = Vectors.unit(Vectors.minus(first.points[to], first.points[from]));
      axis = first.vertex(from + 1) == first.vertex(to) ? axis : Vectors.times(-1, axis);
    }
    return Math.atan2(
        Vectors.dot(Vectors.cross(first.normal, second), axis), Vectors.dot(first.normal, second));
  }

  private int side(int ridge, int which) {
    return ridges.item(ridges.start(ridge) + which);
  }

  private String place(int ridge) {
    return cells.dimension == 2
        ? Places.vertex(cells, ridge)
        : "the " + Places.side(cells, topology.incident(1, ridge, 0));
  }
}
