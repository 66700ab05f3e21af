package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;
import org.locationtech.jts.geom.LineSegment;

/** The sides of some loops in the plane, numbered through all loops and indexed for search. */
public final class Chords {
  private final List<LineSegment> segments = new ArrayList<>();
  private final BoxTree tree;

  public Chords(List<List<double[]>> loops) {
    Stream.Builder<double[]> boxes = Stream.builder();
    for (List<double[]> loop : loops) {
      for (int i = 0; i < loop.size(); i++) {
        double[] to = loop.get((i + 1) % loop.size());
        segments.add(segment(loop.get(i), to));
        boxes.add(BoxTree.boxOf(loop.get(i), to));
      }
    }
    tree = new BoxTree(2, boxes.build());
  }

  private static LineSegment segment(double[] a, double[] b) {
    return new LineSegment(a[0], a[1], b[0], b[1]);
  }

  /** Returns the sides whose boxes are within a margin of that of two points. */
  int[] near(double[] a, double[] b, double margin) {
    return tree.find(BoxTree.boxOf(a, b), margin);
  }

  /** Returns the side that is nearest to a segment, or −1 if none is within reach. */
  int nearest(double[] a, double[] b, double reach) {
    int best = -1;
    double least = reach;
    for (int side : near(a, b, reach)) {
      double distance = segments.get(side).distance(segment(a, b));
      if (distance <= least) {
        least = distance;
        best = side;
      }
    }
    return best;
  }

  /**
   * Returns the fractions of the way from a to b, and along a side, at which they cross, and then 1
   * if b is on the side's left or else −1. Returns nothing if they do not cross. The signs are
   * exact.
   */
  double[] crossing(int side, double[] a, double[] b) {
    LineSegment chord = segments.get(side);
    LineSegment way = segment(a, b);
    boolean left = chord.orientationIndex(way.p1) > 0;
    if (left == (chord.orientationIndex(way.p0) > 0)
        || (way.orientationIndex(chord.p0) > 0) == (way.orientationIndex(chord.p1) > 0)) {
      return new double[0];
    }
    double[] p = {chord.p0.x, chord.p0.y};
    double[] q = {chord.p1.x, chord.p1.y};
    return new double[] {
      share(Segments.orient(p, q, a), Segments.orient(p, q, b)),
      share(Segments.orient(a, b, p), Segments.orient(a, b, q)),
      left ? 1 : -1
    };
  }

  private static double share(double from, double to) {
    return from == 0 ? 0 : Math.abs(from) / (Math.abs(from) + Math.abs(to));
  }

  /** Puts a point exactly on a side that is parallel to an axis. */
  double[] snap(int side, double[] x) {
    LineSegment chord = segments.get(side);
    return new double[] {
      chord.isVertical() ? chord.p0.x : x[0], chord.isHorizontal() ? chord.p0.y : x[1]
    };
  }

  /** Returns for each side one that crosses it, or −1. */
  public int[] crossers() {
    return IntStream.range(0, segments.size()).map(this::crosser).toArray();
  }

  public double length(int side) {
    LineSegment chord = segments.get(side);
    return Vectors.norm(new double[] {chord.p1.x - chord.p0.x, chord.p1.y - chord.p0.y});
  }

  private int crosser(int side) {
    LineSegment chord = segments.get(side);
    double[] a = {chord.p0.x, chord.p0.y};
    double[] b = {chord.p1.x, chord.p1.y};
    return Arrays.stream(near(a, b, 0))
        .filter(other -> !segments.get(other).p0.equals2D(chord.p1))
        .filter(other -> !segments.get(other).p1.equals2D(chord.p0))
        .filter(other -> other != side && crossing(other, a, b).length > 0)
        .findFirst()
        .orElse(-1);
  }
}
