package org.c1vem.mesh.internal.checks;

import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.topology.Cells;

/** The sizes that keep the quadratic work on one cell, and the search for contacts, short. */
final class Limits {
  /** Tenth powers of a length between these two are still normal doubles. */
  static final double LARGEST_COORDINATE = 1e30;

  static final double SMALLEST_DOMAIN = 1e-30;

  /** Four times this fits an int. */
  static final long MESH_CORNERS = 500_000_000;

  /** A prism on such a polygon lists 6 times as many. All pairs of those are 1.4e8. */
  private static final int LOOP_VERTICES = 2_000;

  private static final int CELL_CORNERS = 12_000;
  private static final long BASE_PAIRS = 10_000_000;
  private static final long PAIRS_PER_SIDE = 200;

  private long pairsLeft;

  /** Starts the allowance for searches among a number of boundary sides. */
  Limits(int sides) {
    pairsLeft = BASE_PAIRS + PAIRS_PER_SIDE * sides;
  }

  void spend(long pairs, Cells cells, int vertex) {
    pairsLeft -= pairs;
    if (pairsLeft < 0) {
      throw new InvalidInputException(
          String.format(
              "too many boundary sides crowd together near %s to check for overlaps; the"
                  + " limit is %s close pairs and %s more for each side",
              Places.vertex(cells, vertex), BASE_PAIRS, PAIRS_PER_SIDE));
    }
  }

  static void checkCellSizes(Cells cells) {
    for (int c = 0; c < cells.count(); c++) {
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        if (cells.loops.length(loop) > LOOP_VERTICES) {
          throw Places.fault(
              cells,
              c,
              (cells.dimension == 2 ? "has " : "has a face with ")
                  + cells.loops.length(loop)
                  + " vertices; the limit is "
                  + LOOP_VERTICES);
        }
      }
      int corners = cells.firstPosition(c + 1) - cells.firstPosition(c);
      if (corners > CELL_CORNERS) {
        throw Places.fault(
            cells, c, "lists " + corners + " vertices in its faces; the limit is " + CELL_CORNERS);
      }
    }
  }
}
