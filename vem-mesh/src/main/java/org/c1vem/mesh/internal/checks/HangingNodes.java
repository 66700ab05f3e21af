package org.c1vem.mesh.internal.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.topology.CellWriter;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Makes coarse cells list the vertices and faces of their finer neighbours. */
final class HangingNodes {
  private HangingNodes() {}

  /** Inserts vertices in the edges that they lie on; returns the same cells if none hangs. */
  static Cells splitEdges(OpenBoundary open, List<String> notes) {
    Map<Integer, List<Integer>> hanging = new HashMap<>();

    for (int edge : open.edges.stream().toArray()) {
      List<Integer> inside = verticesOn(open, edge);
      if (!inside.isEmpty()) {
        hanging.put(edge, inside);
      }
    }
    return hanging.isEmpty() ? open.cells : insert(open.topology, hanging, notes);
  }

  /** Returns the vertices inside an edge, in order from its start. */
  private static List<Integer> verticesOn(OpenBoundary open, int edge) {
    Cells cells = open.cells;
    int from = open.topology.edgeEnd(edge, 0);
    int to = open.topology.edgeEnd(edge, 1);
    Facet segment = new Facet(cells, new int[] {from, to});
    double[] a = segment.points[0];
    double[] b = segment.points[1];

    List<Integer> inside = new ArrayList<>();
    for (int v : open.verticesNear(segment.box(), open.reach(from, to), from)) {
      double[] point = cells.pointInSpace(v);
      double tolerance = open.reach(v, from, to);
      if (Segments.distance(point, a, b) <= tolerance
          && Math.min(Vectors.distance(point, a), Vectors.distance(point, b)) > 2 * tolerance) {
        inside.add(v);
      }
    }
    inside.sort(Comparator.comparingDouble(v -> Segments.parameter(cells.pointInSpace(v), a, b)));
    return inside;
  }

  private static Cells insert(
      Topology topology, Map<Integer, List<Integer>> hanging, List<String> notes) {
    Cells cells = topology.cells;
    Rows loops = cells.loops;
    CellWriter writer = new CellWriter();
    Set<Integer> inserted = new HashSet<>();
    int[] listedBefore = new int[cells.vertexCount()];
    int first = -1;
    for (int c = 0; c < cells.count(); c++) {
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        for (int p = loops.start(loop); p < loops.end(loop); p++) {
          listedBefore[loops.item(p)] = loop + 1;
        }
        for (int p = loops.start(loop); p < loops.end(loop); p++) {
          writer.addVertex(loops.item(p));
          int edge = topology.loopEdges.item(p);
          List<Integer> inside = hanging.getOrDefault(edge, List.of());
          for (int i = 0; i < inside.size(); i++) {
            int v =
                inside.get(loops.item(p) == topology.edgeEnd(edge, 0) ? i : inside.size() - 1 - i);
            if (listedBefore[v] <= loop) {
              writer.addVertex(v);
              inserted.add(v);
              first = first < 0 ? v : first;
            }
          }
        }
        writer.endLoop();
      }
      writer.endCell();
    }
    if (first < 0) {
      return cells;
    }
    notes.add(
        "added "
            + Places.counted(inserted.size(), "hanging node")
            + " to the edges of coarser cells; the first is at "
            + Places.vertex(cells, first));
    return writer.on(cells);
  }

  /** Replaces each face by the finer faces that tile it; returns the same cells if none do. */
  static Cells splitFaces(OpenBoundary open, List<String> notes) {
    Cells cells = open.cells;
    Map<Integer, List<Facet>> tilings = new HashMap<>();

    int first = -1;
    for (int side = 0; side < open.facets.length; side++) {
      List<Facet> tiles = facesOn(open, side);
      if (tiles.size() > 1 && haveOutline(tiles, open.facets[side])) {
        tilings.put(open.boundary.half(side), tiles);
        first = first < 0 ? side : first;
      }
    }
    if (first < 0) {
      return cells;
    }
    CellWriter writer = new CellWriter();
    for (int c = 0; c < cells.count(); c++) {
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        List<Facet> tiles = tilings.getOrDefault(loop, List.of());
        if (tiles.isEmpty()) {
          writer.addLoop(cells.loops.row(loop), false);
        }
        for (Facet tile : tiles) {
          writer.addLoop(tile.vertices, true);
        }
      }
      writer.endCell();
    }
    notes.add(
        "replaced "
            + Places.counted(tilings.size(), "coarse face")
            + " by the finer faces that hang there; the first is in "
            + Places.cell(cells, open.boundary.cell(first)));
    return writer.on(cells);
  }

  private static List<Facet> facesOn(OpenBoundary open, int side) {
    Facet coarse = open.facets[side];
    double tolerance = open.reach(coarse.vertices);
    double height = tolerance + 2 * coarse.warp;

    List<Facet> tiles = new ArrayList<>();
    for (int other : open.sidesNear(side, height)) {
      Facet fine = open.facets[other];
      boolean isOn =
          open.boundary.cell(other) != open.boundary.cell(side) && fine.measure < coarse.measure;
      for (int v = 0; isOn && v < fine.points.length; v++) {
        isOn =
            Loops.indexOf(coarse.vertices, fine.vertices[v]) >= 0
                || coarse.holds(fine.points[v], 0, height);
      }
      // A face in the notch of a non-convex one can have all its vertices on it.
      if (isOn && coarse.surrounds(fine.innerPoint())) {
        tiles.add(fine);
      }
    }
    return tiles;
  }

  /** Returns whether the edges that the tiles do not share among themselves are the outline's. */
  private static boolean haveOutline(List<Facet> tiles, Facet outline) {
    Stream<Facet> faces = Stream.concat(tiles.stream(), Stream.of(outline));
    return Loops.unpaired(faces.flatMap(face -> Loops.edges(face.vertices).stream())).isEmpty();
  }
}
