package org.c1vem.generators.internal.plane;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.BoundaryLoop;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Collapses edges and moves vertices of the cells at the boundary, wherever that lowers the sum of
 * the cells' faults. No cell is lost, and none stops being star-shaped.
 */
record Smoothing(Polygons polygons, MutableMesh mesh) {
  private static final int ROUNDS = 5;
  private static final double GOOD = 0.85;

  /** A cell with more vertices has the shape that the boundary gives it, and is slow to measure. */
  private static final int MOST_VERTICES = 60;

  static void apply(Polygons polygons) {
    Smoothing polishing = new Smoothing(polygons, polygons.mesh);
    int[] cells =
        polygons
            .cells()
            .filter(polygons::touchesBoundary)
            .flatMap(c -> Arrays.stream(polygons.loop(c)))
            .flatMap(v -> Arrays.stream(polygons.cellsAt(v)))
            .distinct()
            .toArray();
    for (int round = 0; round < ROUNDS; round++) {
      for (int cell : cells) {
        polishing.collapseEdges(cell);
      }
      double stride = 0.12 / (1 + round);
      Arrays.stream(cells)
          .filter(polishing::isPoor)
          .flatMap(c -> Arrays.stream(polygons.loop(c)))
          .distinct()
          .forEach(v -> polishing.move(v, stride));
    }
  }

  private boolean isPoor(int cell) {
    return polygons.loop(cell).length <= MOST_VERTICES
        && polygons.merit(polygons.loop(cell)) < GOOD;
  }

  /** A high power, so that the worst cell counts most. It is infinite for an invalid one. */
  private double fault(int[] loop) {
    double merit = polygons.merit(loop);
    return 1 / (merit * merit * merit * merit);
  }

  private double fault(int[] cells, UnaryOperator<int[]> change) {
    double sum = 0;
    for (int cell : cells) {
      sum += fault(change.apply(polygons.loop(cell)));
    }
    return sum;
  }

  private void collapseEdges(int cell) {
    int[] loop = polygons.loop(cell);
    double limit = 0.15 * polygons.diameter(loop);
    for (int i = 0; i < loop.length; i++) {
      int a = loop[i];
      int b = Loops.at(loop, i + 1);
      if (polygons.cellWith(a, b) == cell && mesh.distance(a, b) < limit) {
        double forwards = gain(a, b);
        double backwards = gain(b, a);
        if (Math.max(forwards, backwards) > 0) {
          collapse(forwards > backwards ? a : b, forwards > backwards ? b : a);
        }
      }
    }
  }

  /**
   * Returns by how much the faults fall if a vertex is moved into a neighbour; 0 if it may not be.
   */
  private double gain(int lost, int kept) {
    if (polygons.anchors.containsKey(lost)) {
      int before = polygons.previous(lost);
      int after = polygons.next(lost);
      if (polygons.anchor(lost).isCorner()
          || (kept != before && kept != after)
          || polygons.next(after) == before
          || polygons.bend(before, after) > BoundaryLoop.MOST_BEND) {
        return 0;
      }
    }
    int[] cells = polygons.cellsAt(lost);
    for (int cell : cells) {
      int[] loop = replace(polygons.loop(cell), lost, kept);
      if (Arrays.stream(loop).filter(v -> v == kept).count() > 1) {
        return 0;
      }
    }
    double before = fault(cells, loop -> loop);
    int previous = polygons.anchors.containsKey(lost) ? polygons.previous(lost) : -1;
    polygons.following.replace(previous, polygons.next(lost));
    double after = fault(cells, loop -> replace(loop, lost, kept));
    polygons.following.replace(previous, lost);
    return after < before ? before - after : 0;
  }

  private static int[] replace(int[] loop, int lost, int kept) {
    return Loops.withoutRepeats(Loops.map(loop, v -> v == lost ? kept : v));
  }

  private void collapse(int lost, int kept) {
    if (polygons.anchors.containsKey(lost)) {
      polygons.following.put(polygons.previous(lost), polygons.next(lost));
      polygons.following.remove(lost);
      polygons.anchors.remove(lost);
    }
    for (int cell : polygons.cellsAt(lost)) {
      polygons.set(cell, replace(polygons.loop(cell), lost, kept));
    }
  }

  /** Tries a step each way, as a share of the smallest cell at the vertex. */
  private void move(int v, double stride) {
    int[] cells = polygons.cellsAt(v);
    double step =
        stride
            * Arrays.stream(cells)
                .mapToDouble(c -> polygons.diameter(polygons.loop(c)))
                .min()
                .orElseThrow();
    BoundaryPoint anchor = polygons.anchors.get(v);
    if (anchor != null && anchor.isCorner()) {
      return;
    }
    double least = fault(cells, loop -> loop);
    for (int way = 0; way < (anchor == null ? 6 : 2); way++) {
      double[] old = mesh.vertex(v);
      BoundaryPoint oldAnchor = polygons.anchors.get(v);
      boolean allowed = true;
      if (anchor == null) {
        double angle = way * Math.PI / 3;
        double[] direction = {StrictMath.cos(angle), StrictMath.sin(angle)};
        mesh.vertices.set(v, Vectors.plus(old, Vectors.times(step, direction)));
      } else {
        allowed = slide(v, way == 0 ? step : -step);
      }
      double fault = allowed ? fault(cells, loop -> loop) : least;
      if (fault < 0.99 * least) {
        least = fault;
      } else {
        mesh.vertices.set(v, old);
        polygons.anchors.computeIfPresent(v, (k, moved) -> oldAnchor);
      }
    }
  }

  /** Moves a vertex along the boundary, and returns whether its chords still bend little enough. */
  private boolean slide(int v, double step) {
    BoundaryPoint anchor = polygons.anchor(v);
    BoundaryLoop rim = anchor.rim();
    int before = polygons.previous(v);
    int after = polygons.next(v);
    double room =
        step > 0
            ? rim.span(anchor.place(), polygons.anchor(after).place())
            : rim.span(polygons.anchor(before).place(), anchor.place());
    double place =
        rim.wrap(anchor.place() + Math.signum(step) * Math.min(Math.abs(step), room / 3));
    polygons.anchors.put(v, new BoundaryPoint(rim, place, false));
    mesh.vertices.set(v, rim.nearly(place));
    return Math.max(polygons.bend(before, v), polygons.bend(v, after)) <= BoundaryLoop.MOST_BEND;
  }
}
