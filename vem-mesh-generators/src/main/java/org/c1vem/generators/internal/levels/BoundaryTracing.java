package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Cuts a plane domain's outline by its levels, and finds what each side of the result lies on. */
final class BoundaryTracing {
  private final List<Level> levels;
  private final List<double[]> outline;
  private final Polygon polygon;
  private final Chords sides;
  private final List<double[]> corners = new ArrayList<>();
  private Envelope window;

  private BoundaryTracing(List<double[]> outline, List<Level> levels) {
    this.levels = levels;
    this.outline = outline;
    polygon = Jts.polygon(List.of(outline));
    sides = new Chords(List.of(outline));
    window = polygon.getEnvelopeInternal();
  }

  /** Returns the boundary's loops. The outline is counter-clockwise and has only true corners. */
  static List<BoundaryLoop> of(List<double[]> outline, List<Level> levels) {
    if (levels.isEmpty()) {
      return List.of(
          new BoundaryLoop(
              outline.stream().map(x -> new BoundaryLoop.Link(x, null, true)).toList()));
    }
    BoundaryTracing tracing = new BoundaryTracing(outline, levels);
    Geometry domain = tracing.cut();
    // A domain that is much smaller than its box is sampled again, as finely as any other.
    while (8 * domain.getEnvelopeInternal().getDiameter() < tracing.window.getDiameter()) {
      Envelope tight = domain.getEnvelopeInternal();
      tight.expandBy(0.1 * tight.getDiameter());
      tracing.window = tight.intersection(tracing.window);
      domain = tracing.cut();
    }
    BoxTree tree = new BoxTree(2, tracing.corners.stream().map(BoxTree::boxOf));
    return Jts.loops(domain).stream().map(loop -> tracing.curve(loop, tree)).toList();
  }

  /** Returns the distance within which two curves are one. */
  private double tolerance() {
    return tolerance(lower(), upper());
  }

  static double tolerance(double[] lower, double[] upper) {
    return 1e-13 * Vectors.distance(lower, upper) + 8 * Loops.resolution(lower, upper);
  }

  private double[] lower() {
    return new double[] {window.getMinX(), window.getMinY()};
  }

  private double[] upper() {
    return new double[] {window.getMaxX(), window.getMaxY()};
  }

  private Geometry cut() {
    corners.clear();
    corners.addAll(outline);
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
    Geometry domain = polygon;
    for (Level level : levels) {
      Predicate<double[]> isRelevant =
          x ->
              locator.locate(Jts.coordinate(x)) == Location.INTERIOR
                  && levels.stream()
                      .noneMatch(other -> !other.equals(level) && other.value(x) >= 0);
      Contours contours =
          new Contours(
              level,
              new MarchingSquares(level, window, levels.size() > 4 ? 128 : 256, isRelevant),
              isRelevant);
      corners.addAll(contours.kinks);
      Geometry part = contours.polygons((from, to) -> isCoarse(level, from, to));
      Geometry valid = part.isValid() ? part : GeometryFixer.fix(part);
      Geometry common =
          OverlayNG.overlay(
              domain, valid, OverlayNG.INTERSECTION, new SnappingNoder(2 * tolerance()));
      domain = Jts.polygons(Jts.loops(common));
      if (domain.getArea() <= tolerance() * domain.getLength()) {
        throw Level.empty(lower(), upper());
      }
    }
    return domain;
  }

  /** Chords close in on the points where curves meet or touch, until they cross where those do. */
  private boolean isCoarse(Level level, double[] from, double[] to) {
    double[] middle = Loops.mean(from, to);
    double sag = Math.abs(level.distance(middle));
    if (!(sag > tolerance() / 4)) {
      return false;
    }
    double near = 30 * sag;
    for (Level other : levels) {
      double centre = other.distance(middle);
      if (!other.equals(level) && Math.abs(centre) < Vectors.distance(from, to) + near) {
        double a = other.distance(from);
        double b = other.distance(to);
        boolean same = Math.abs(a) + Math.abs(b) < tolerance();
        if (!same
            && Math.min(centre, Math.min(a, b)) < near
            && Math.max(centre, Math.max(a, b)) > -near) {
          return true;
        }
      }
    }
    return sides.nearest(from, to, near) >= 0;
  }

  private BoundaryLoop curve(List<double[]> loop, BoxTree cornerTree) {
    int n = loop.size();
    int[] sources =
        IntStream.range(0, n).map(i -> source(loop.get(i), loop.get((i + 1) % n))).toArray();
    absorbTangencies(loop, sources, 1);
    absorbTangencies(loop, sources, -1);
    List<BoundaryLoop.Link> links = new ArrayList<>();

    for (int i = 0; i < n; i++) {
      int[] found = cornerTree.find(BoxTree.boxOf(loop.get(i)), 4 * tolerance());
      int known = Arrays.stream(found).min().orElse(-1);
      int before = Loops.at(sources, i - 1);
      double[] x = known >= 0 && known < outline.size() ? corners.get(known) : loop.get(i);
      boolean corner =
          before != sources[i] || (known >= 0 && sources[i] >= 0 && !isFalseKink(x, known));
      x = before < 0 ? sides.snap(~before, x) : x;
      x = sources[i] < 0 ? sides.snap(~sources[i], x) : x;
      BoundaryLoop.Link link =
          new BoundaryLoop.Link(x, sources[i] < 0 ? null : levels.get(sources[i]), corner);
      int last = links.size() - 1;
      if (last >= 0 && Vectors.distance(links.get(last).start(), x) < 8 * tolerance()) {
        BoundaryLoop.Link twin = links.get(last);
        links.set(
            last,
            new BoundaryLoop.Link(
                twin.isCorner() ? twin.start() : x, link.level(), corner || twin.isCorner()));
      } else if (corner || sources[i] >= 0) {
        links.add(link);
      }
    }
    return new BoundaryLoop(links);
  }

  /** A level that is singular at a corner of the outline seems to have kinks beside it too. */
  private boolean isFalseKink(double[] x, int known) {
    double reach = tangencyLength(tolerance(), window.getDiameter()) / 30;
    return known >= outline.size()
        && outline.stream().anyMatch(corner -> Vectors.distance(corner, x) < reach);
  }

  /** Returns the level that a side approximates, or ~i for side i of the outline. */
  private int source(double[] from, double[] to) {
    double[] middle = Loops.mean(from, to);
    int side = sides.nearest(middle, middle, 4 * tolerance());
    int best = ~side;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < levels.size() && side < 0; i++) {
      double gap = Math.abs(levels.get(i).distance(middle));
      if (gap < 0.99 * least - tolerance()) {
        least = gap;
        best = i;
      }
    }
    return best;
  }

  /**
   * Where a curve only touches another, round-off gives the other a short stretch of it. This gives
   * it back to the level before it, going one way round.
   */
  private void absorbTangencies(List<double[]> loop, int[] sources, int way) {
    int n = sources.length;
    double shortest = tangencyLength(tolerance(), window.getDiameter());
    for (int i = 0; i < n; i++) {
      int level = Loops.at(sources, i - way);
      int run = 0;
      while (level >= 0 && run < n && Loops.at(sources, i + way * run) != level) {
        int side = Math.floorMod(i + way * run, n);
        double[] far = loop.get(way > 0 ? (side + 1) % n : side);
        if (!(Vectors.distance(loop.get(i), far) < shortest
            && Math.abs(levels.get(level).distance(far)) < 16 * tolerance())) {
          break;
        }
        run++;
      }
      boolean whole = Loops.at(sources, i + way * run) != sources[i];
      for (int k = 0; k < run && whole; k++) {
        sources[Math.floorMod(i + way * k, n)] = level;
      }
    }
  }

  /** Returns how far two curves that touch may stay within the tolerance of each other. */
  static double tangencyLength(double tolerance, double size) {
    return 30 * Math.sqrt(tolerance * size);
  }
}
