package org.c1vem.mesh.internal.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Segments;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.CellWriter;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Topology;

/** Reports slightly warped faces, and cuts worse ones into triangles, alike in both cells. */
final class WarpedFaces {
  private static final double REPORTED = 1e-8;
  private static final double ACCEPTED = 1e-2;

  /** A diagonal stays this fraction of its length away from the other vertices. */
  private static final double CLEARANCE = 1e-4;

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
        double warp = excess > 0 ? excess / facet.diameter() : 0;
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

  /** Clips the roundest ear first. Straight vertices stay, since the next faces list them. */
  private static List<int[]> triangles(Cells cells, int cell, Facet facet) {
    List<double[]> ring = new ArrayList<>(List.of(facet.flat()));
    List<Integer> names = new ArrayList<>();
    for (int vertex : facet.vertices) {
      names.add(vertex);
    }
    List<int[]> triangles = new ArrayList<>();
    for (int n = ring.size(); n >= 3; n--) {
      int best = -1;
      double bestQuality = 0;
      for (int i = 0; i < n; i++) {
        double[] a = ring.get(i);
        double[] b = ring.get((i + 1) % n);
        double[] c = ring.get((i + 2) % n);
        double perimeter = Vectors.distance(a, b) + Vectors.distance(b, c) + Vectors.distance(c, a);
        double quality = Segments.turn(a, b, c) / (perimeter * perimeter);
        // Ties go to the first ear, wherever round-off has moved the mesh.
        if (quality > bestQuality * (1 + CLEARANCE) && isEar(ring, i)) {
          best = i;
          bestQuality = quality;
        }
      }
      if (best < 0) {
        throw uncuttable(cells, cell, facet);
      }
      triangles.add(
          new int[] {names.get(best), names.get((best + 1) % n), names.get((best + 2) % n)});
      ring.remove((best + 1) % n);
      names.remove((best + 1) % n);
    }
    return triangles;
  }

  private static InvalidInputException uncuttable(Cells cells, int cell, Facet facet) {
    return Places.fault(
        cells,
        cell,
        "has a warped "
            + Places.side(cells, facet.vertices)
            + " that cannot be split into triangles");
  }

  private static boolean isEar(List<double[]> ring, int start) {
    int n = ring.size();
    double[] a = ring.get(start);
    double[] b = ring.get((start + 1) % n);
    double[] c = ring.get((start + 2) % n);
    for (int other = 3; other < n; other++) {
      double[] p = ring.get((start + other) % n);
      double clearance = CLEARANCE * Math.min(Vectors.distance(p, a), Vectors.distance(p, c));
      if (Segments.distance(p, a, c) <= clearance
          || (Segments.turn(a, b, p) >= 0
              && Segments.turn(b, c, p) >= 0
              && Segments.turn(c, a, p) >= 0)) {
        return false;
      }
    }
    return true;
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
      return Places.counted(count, "warped face", "warped faces")
          + "; the largest warp is "
          + Messages.number(worst, 2)
          + " of the face's diameter, in "
          + Places.cell(cells, worstCell);
    }
  }
}
