package org.c1vem.mesh.internal.checks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.CellWriter;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.text.Messages;

/** Reports slightly warped faces, and cuts worse ones into triangles, alike in both cells. */
final class WarpedFaces {
  /** Warps over the diameter: about √ε gets a note, and the largest local tolerance a cut. */
  private static final double REPORTED = 1e-8;

  private static final double ACCEPTED = 1e-2;

  private WarpedFaces() {}

  /** Returns the same cells if no face is cut. */
  static Cells split(Topology topology, List<String> notes) {
    Cells cells = topology.cells;
    Map<Integer, List<int[]>> cuts = new HashMap<>();
    Tally accepted = new Tally();
    Tally cut = new Tally();
    for (int c = 0; c < cells.count(); c++) {
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        int face = topology.cellSides.item(loop);
        if (cells.loops.length(loop) == 3 || topology.faceLoop(face) != loop) {
          continue;
        }
        Facet facet = new Facet(cells, cells.loops.row(loop));
        double excess = facet.warp - Tolerances.roundOff(cells, facet.vertices[0]);
        double warp = excess > 0 ? excess / Loops.diameter(facet.points) : 0;
        if (warp > ACCEPTED) {
          CellShapes.checkSimple(cells, c, facet);
          cuts.put(face, triangles(cells, c, facet));
          cut.add(warp, c);
        } else if (warp > REPORTED) {
          accepted.add(warp, c);
        }
      }
    }
    if (accepted.count > 0) {
      notes.add("accepted " + accepted.describe(cells));
    }
    if (cut.count == 0) {
      return cells;
    }
    notes.add("split into triangles " + cut.describe(cells));
    CellWriter writer = new CellWriter();
    for (int c = 0; c < cells.count(); c++) {
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        int face = topology.cellSides.item(loop);
        int[] vertices = cells.loops.row(loop);
        List<int[]> pieces = cuts.get(face);
        if (pieces == null) {
          writer.addLoop(vertices, false);
          continue;
        }
        for (int[] piece : pieces) {
          writer.addLoop(piece, !cells.turnAlike(loop, topology.faceLoop(face)));
        }
      }
      writer.endCell();
    }
    return writer.on(cells);
  }

  private static List<int[]> triangles(Cells cells, int cell, Facet facet) {

    return PolygonTriangulation.conforming(facet.flat(), facet.vertices)
        .orElseThrow(
            () ->
                Places.fault(
                    cells,
                    cell,
                    "has a warped "
                        + Places.side(cells, facet.vertices)
                        + " that cannot be split into triangles"));
  }

  /** A count of faces, and the worst of them. */
  private static final class Tally {
    int count;
    double worst;
    int worstCell;

    void add(double warp, int cell) {
      count++;
      worstCell = warp > worst ? cell : worstCell;
      worst = Math.max(worst, warp);
    }

    String describe(Cells cells) {
      return Places.counted(count, "warped face")
          + "; the largest warp is "
          + Messages.number(worst, 2)
          + " of the face's diameter, in "
          + Places.cell(cells, worstCell);
    }
  }
}
