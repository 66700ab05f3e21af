package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One loop of a plane domain's boundary, with the domain on its left, as a fine polygon whose
 * vertices are on the true curve. A place is an arc length, and wraps round. The bend of an arc is
 * its turning angle over that allowed for one chord.
 */
public final class BoundaryLoop {
  /** The turn of an arc of bend 1. */
  private static final double TURN = Math.toRadians(21);

  private static final double LEAST_TURN = Math.toRadians(0.3);

  /** No side of a mesh may approximate an arc that bends more: 1.18 × 21° is just under 25°. */
  public static final double MOST_BEND = 1.18;

  /** A side of the fine polygon, which is a chord of a level or else straight. */
  record Link(double[] start, @Nullable Level level, boolean isCorner) {}

  private final List<Link> links;
  private final double[] places;
  private final double[] bends;

  BoundaryLoop(List<Link> links) {
    this.links = links;
    places = new double[links.size() + 1];
    bends = new double[places.length];
    for (int i = 0; i < links.size(); i++) {
      places[i + 1] = places[i] + Vectors.distance(point(i), point(i + 1));
    }
  }

  private double[] point(int i) {
    return links.get(i % links.size()).start;
  }

  List<double[]> points() {
    return links.stream().map(Link::start).toList();
  }

  /** Returns this loop with no chord further than the given distance from its arc. */
  BoundaryLoop refined(double sag) {
    List<Link> finer = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      Level level = link.level;
      finer.add(link);
      if (level != null) {
        List<double[]> points = new ArrayList<>();
        BiPredicate<double[], double[]> isCoarse =
            (a, b) -> Math.abs(level.distance(Loops.mean(a, b))) > sag;
        Contours.halve(level, point(i), point(i + 1), isCoarse, points);
        points.stream().skip(1).forEach(x -> finer.add(new Link(x, level, false)));
      }
    }
    return new BoundaryLoop(finer);
  }

  /**
   * Measures the bends. An arc that turns by θ sags by θ²/8κ, and may turn less than others where
   * that would be over a quarter of the way to another part of the boundary.
   */
  void measureBends(Chords all, int firstChord, double size) {
    for (int i = 0; i < links.size(); i++) {
      Level level = links.get(i).level;
      double[] from = point(i);
      double[] to = point(i + 1);
      double turn =
          level == null
              ? 0
              : Loops.angle(
                      new double[2],
                      level.normal(Loops.between(from, to, 0.01)),
                      level.normal(Loops.between(from, to, 0.99)))
                  / 0.98;
      bends[i + 1] = bends[i];
      if (Math.abs(turn) > 1e-12) {
        double length = places[i + 1] - places[i];
        double radius = length / Math.abs(turn);
        double reach = Math.min(size, radius * TURN * TURN / 2);
        double[] middle = Loops.mean(from, to);
        double[] across =
            Vectors.times(reach / length, new double[] {from[1] - to[1], to[0] - from[0]});
        double[] left = Vectors.plus(middle, across);
        double[] right = Vectors.minus(middle, across);
        double allowed = TURN;
        for (int other : all.near(left, right, 0)) {
          double[] hit = other == firstChord + i ? new double[0] : all.crossing(other, left, right);
          double gap =
              hit.length == 0 ? Double.POSITIVE_INFINITY : Math.abs(2 * hit[0] - 1) * reach;
          allowed = Math.min(allowed, Math.sqrt(2 * gap / radius));
        }
        bends[i + 1] += Math.min(Math.abs(turn), TURN) / Math.max(allowed, LEAST_TURN);
      }
    }
  }

  public double length() {
    return places[links.size()];
  }

  /** Returns the length from one place forwards to another, which is all of it if they are one. */
  public double span(double from, double to) {
    return to > from ? to - from : to - from + length();
  }

  public double wrap(double place) {
    double wrapped = place - length() * Math.floor(place / length());
    return wrapped >= 0 && wrapped < length() ? wrapped : 0;
  }

  double place(int link, double share) {
    return places[link] + share * (places[link + 1] - places[link]);
  }

  public double[] corners() {
    return IntStream.range(0, links.size())
        .filter(i -> links.get(i).isCorner)
        .mapToDouble(i -> places[i])
        .toArray();
  }

  /** Returns the corners at which the boundary turns right back. */
  List<double[]> cusps() {
    int n = links.size();
    return IntStream.range(0, n)
        .filter(
            i ->
                links.get(i).isCorner
                    && Math.abs(Loops.turn(point(i + n - 1), point(i), point(i + 1)))
                        > Math.PI - 0.01)
        .mapToObj(i -> onPolygon(places[i]))
        .toList();
  }

  private int linkAt(double place) {
    int found = Arrays.binarySearch(places, place);
    return Math.min(links.size() - 1, found < 0 ? -found - 2 : found);
  }

  private double share(int link, double place) {
    return place == places[link] ? 0 : (place - places[link]) / (places[link + 1] - places[link]);
  }

  /** Returns the point of the fine polygon at a place. */
  public double[] onPolygon(double place) {
    int i = linkAt(place);
    return Loops.between(point(i), point(i + 1), share(i, place));
  }

  /** Returns the point of the true boundary at a place. */
  public double[] onCurve(double place) {
    int i = linkAt(place);
    Link link = links.get(i);
    return link.level == null || (link.isCorner && place == places[i])
        ? onPolygon(place)
        : link.level.beside(point(i), point(i + 1), share(i, place));
  }

  /** Returns how many chords the arc from one place forwards to another needs, as a real number. */
  public double bend(double from, double to) {
    return bendAt(to) - bendAt(from) + (to > from ? 0 : bends[links.size()]);
  }

  private double bendAt(double place) {
    int i = linkAt(place);
    return bends[i] + share(i, place) * (bends[i + 1] - bends[i]);
  }

  /** Returns the places that cut an arc into chords that bend little and are about this long. */
  public double[] divide(double from, double to, double spacing) {
    double span = span(from, to);
    int first = linkAt(from);
    int n = links.size();
    double[] sums =
        new double
            [Math.floorMod(linkAt(to) - first, n)
                + (to <= from && linkAt(to) == first ? n : 0)
                + 2];
    double[] ends = new double[sums.length];
    for (int k = 1; k < sums.length; k++) {
      int i = (first + k - 1) % n;
      double length = places[i + 1] - places[i];
      ends[k] = Math.min(span, k == 1 ? places[i + 1] - from : ends[k - 1] + length);
      sums[k] =
          sums[k - 1]
              + (ends[k] - ends[k - 1]) * Math.max(1 / spacing, (bends[i + 1] - bends[i]) / length);
    }
    double total = sums[sums.length - 1];
    double slack = bend(from, to) > 1e-6 ? total / (MOST_BEND - 0.08) : 0;
    double[] cuts = new double[(int) Math.max(1, Math.max(Math.rint(total), Math.ceil(slack))) - 1];
    int k = 1;
    for (int c = 0; c < cuts.length; c++) {
      double wanted = total * (c + 1) / (cuts.length + 1);
      while (sums[k] < wanted) {
        k++;
      }
      cuts[c] =
          wrap(
              from
                  + ends[k - 1]
                  + (ends[k] - ends[k - 1]) * (wanted - sums[k - 1]) / (sums[k] - sums[k - 1]));
    }
    return cuts;
  }
}
