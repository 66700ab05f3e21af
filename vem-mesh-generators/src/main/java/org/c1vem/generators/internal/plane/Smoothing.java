package org.c1vem.generators.internal.plane;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.BoundaryLoop;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Improves the cells at the boundary by edge collapses and pattern search on the vertices, wherever
 * that lowers Σ quality⁻⁴. No cell is lost, and none stops being star-shaped.
 */
record Smoothing(Polygons polygons, MutableMesh mesh) {
  private static final int ROUNDS = 5;
  private static final double GOOD = 0.85;

  /** A cell with more vertices has the shape that the boundary gives it, and is slow to measure. */
  private static final int MOST_VERTICES = 60;

  static void apply(Polygons polygons) {
    Smoothing smoothing = new Smoothing(polygons, polygons.mesh);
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
        smoothing.collapseEdges(cell);
      }
      double stride = 0.12 / (1 + round);
      Arrays.stream(cells)
          .filter(smoothing::isPoor)
          .flatMap(c -> Arrays.stream(polygons.loop(c)))
          .distinct()
          .forEach(v -> smoothing.move(v, stride));
    }
  }

  private boolean isPoor(int cell) {
    return polygons.loop(cell).length <= MOST_VERTICES
        && polygons.quality(polygons.loop(cell)) < GOOD;
  }

  /** A high power, so that the worst cell counts most. It is infinite for an invalid one. */
  private double cost(int[] loop) {
    double quality = polygons.quality(loop);
    return 1 / (quality * quality * quality * quality);
  }

  private double cost(int[] cells, UnaryOperator<int[]> change) {
    double sum = 0;
    for (int cell : cells) {
      sum += cost(change.apply(polygons.loop(cell)));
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

  /** Returns by how much an edge collapse lowers the cost; 0 if it is not allowed. */
  private double gain(int lost, int kept) {
    if (polygons.positions.containsKey(lost)) {
      int before = polygons.previous(lost);
      int after = polygons.next(lost);
      if (polygons.position(lost).isCorner()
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
    double before = cost(cells, loop -> loop);
    int previous = polygons.positions.containsKey(lost) ? polygons.previous(lost) : -1;
    polygons.following.replace(previous, polygons.next(lost));
    double after = cost(cells, loop -> replace(loop, lost, kept));
    polygons.following.replace(previous, lost);
    return after < before ? before - after : 0;
  }

  private static int[] replace(int[] loop, int lost, int kept) {
    return Loops.withoutRepeats(Loops.map(loop, v -> v == lost ? kept : v));
  }

  private void collapse(int lost, int kept) {
    if (polygons.positions.containsKey(lost)) {
      polygons.following.put(polygons.previous(lost), polygons.next(lost));
      polygons.following.remove(lost);
      polygons.positions.remove(lost);
    }
    for (int cell : polygons.cellsAt(lost)) {
      polygons.set(cell, replace(polygons.loop(cell), lost, kept));
    }
  }

  /** Tries a step each way, as a fraction of the smallest cell at the vertex. */
  private void move(int v, double stride) {
    int[] cells = polygons.cellsAt(v);
    double step =
        stride
            * Arrays.stream(cells)
                .mapToDouble(c -> polygons.diameter(polygons.loop(c)))
                .min()
                .orElseThrow();
    BoundaryPoint position = polygons.positions.get(v);
    if (position != null && position.isCorner()) {
      return;
    }
    double least = cost(cells, loop -> loop);
    for (int way = 0; way < (position == null ? 6 : 2); way++) {
      double[] old = mesh.vertex(v);
      BoundaryPoint oldPosition = polygons.positions.get(v);
      boolean allowed = true;
      if (position == null) {
        double angle = way * Math.PI / 3;
        double[] direction = {StrictMath.cos(angle), StrictMath.sin(angle)};
        mesh.vertices.set(v, Vectors.plus(old, Vectors.times(step, direction)));
      } else {
        allowed = slide(v, way == 0 ? step : -step);
      }
      double cost = allowed ? cost(cells, loop -> loop) : least;
      if (cost < 0.99 * least) {
        least = cost;
      } else {
        mesh.vertices.set(v, old);
        polygons.positions.computeIfPresent(v, (k, moved) -> oldPosition);
      }
    }
  }

  /** Moves a vertex along the boundary, and returns whether its chords still bend little enough. */
  private boolean slide(int v, double step) {
    BoundaryPoint position = polygons.position(v);
    BoundaryLoop curve = position.curve();
    int before = polygons.previous(v);
    int after = polygons.next(v);
    double room =
        step > 0
            ? curve.span(position.place(), polygons.position(after).place())
            : curve.span(polygons.position(before).place(), position.place());
    double place =
        curve.wrap(position.place() + Math.signum(step) * Math.min(Math.abs(step), room / 3));
    polygons.positions.put(v, new BoundaryPoint(curve, place, false));
    mesh.vertices.set(v, curve.onPolygon(place));
    return Math.max(polygons.bend(before, v), polygons.bend(v, after)) <= BoundaryLoop.MOST_BEND;
  }
}
