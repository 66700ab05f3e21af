package org.c1vem.generators.internal.cutting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Finds where a function's jumps and steep contours cross a polygon, by marching round it. The
 * contours are those at the half-integers, so the function's unit sets their spacing.
 *
 * @param mayHide tells whether the convex hull of some points may hold a jump or a steep contour
 */
public record Contours(ToDoubleFunction<double[]> function, Predicate<double[][]> mayHide) {
  /**
   * Samples are this share of the way to a point inside, clear of a jump along an edge. It is 1% of
   * what interval bounds leave out.
   */
  private static final double INSIDE = 1e-11;

  /** A change that so many bisections leave, to 10⁻¹² of an edge, is a jump. */
  private static final int DEPTH = 40;

  /** A smaller jump is a fifth of a contour's spacing, and so is resolved without a cut. */
  private static final double LEAST_JUMP = 0.2;

  /** A contour is steep where the cell is wide enough for more than one. */
  private static final double STEEP = 1.5;

  /**
   * The least width of a new cell over its length. Projectors of order 4 keep half their digits
   * there.
   */
  static final double THINNEST = 1e-4;

  /** Enough for 25 jumps. More are oscillations or a pole, which cuts would not resolve. */
  private static final int MOST_SAMPLES = 2000;

  /** A point at a share of the way along an edge of the polygon. */
  record Crossing(int edge, double share, double[] point, boolean jump, boolean steep) {}

  /** The ends of one piece of a contour. */
  record Chord(Crossing from, Crossing to, double level) {
    boolean isJump() {
      return from.jump || to.jump;
    }

    double[] middle() {
      return Vectors.mean(from.point, to.point);
    }

    double length() {
      return Vectors.distance(from.point, to.point);
    }
  }

  /** The position is an edge's number plus the share of it. */
  private record Sample(double position, double[] point, double value) {}

  private static double[] inside(double[] x, double[] centre) {
    return Loops.between(x, centre, INSIDE + 8 * Loops.resolution(x) / Vectors.distance(x, centre));
  }

  /**
   * Returns the chords of a polygon, those of jumps first. It is a cell, or a face of the cell with
   * that centre.
   */
  List<Chord> across(double[][] polygon, double[] centre) {
    int n = polygon.length;
    List<Sample> ring = new ArrayList<>();
    for (int i = 0; i <= n; i++) {
      double[] x = inside(polygon[i % n], centre);
      Sample corner = new Sample(i, x, function.applyAsDouble(x));
      if (i > 0) {
        bisect(ring.get(ring.size() - 1), corner, 0, ring);
      }
      ring.add(corner);
    }
    DoubleSummaryStatistics range = ring.stream().mapToDouble(Sample::value).summaryStatistics();
    if (ring.size() > MOST_SAMPLES || !Double.isFinite(range.getSum())) {
      return List.of();
    }
    Set<Double> levels = new TreeSet<>();
    for (int i = 1; i < ring.size(); i++) {
      if (isJump(ring.get(i - 1), ring.get(i))) {
        levels.add((ring.get(i - 1).value + ring.get(i).value) / 2);
      }
    }
    LongStream.range(Math.round(range.getMin()), Math.round(range.getMax()))
        .limit(MOST_SAMPLES)
        .forEach(k -> levels.add(k + 0.5));
    List<Chord> chords = new ArrayList<>();
    levels.forEach(level -> chords.addAll(chords(polygon, ring, level)));
    chords.sort(Comparator.comparing(chord -> !chord.isJump()));
    return chords;
  }

  /** Adds the samples between two, until the function is nearly linear between neighbours. */
  private void bisect(Sample a, Sample b, int depth, List<Sample> ring) {
    if (depth == DEPTH || ring.size() > MOST_SAMPLES) {
      return;
    }
    Sample middle = middle(a, b);
    boolean rough =
        Math.abs(a.value - b.value) > 1
            || Math.abs(a.value + b.value - 2 * middle.value) > LEAST_JUMP
            || mayHide.test(new double[][] {a.point, b.point});
    if (rough) {
      bisect(a, middle, depth + 1, ring);
    }
    ring.add(middle);
    if (rough) {
      bisect(middle, b, depth + 1, ring);
    }
  }

  private Sample middle(Sample a, Sample b) {
    double[] x = Vectors.mean(a.point, b.point);
    return new Sample((a.position + b.position) / 2, x, function.applyAsDouble(x));
  }

  private static boolean isJump(Sample a, Sample b) {
    return b.position - a.position <= Math.scalb(1.0, -DEPTH)
        && Math.abs(a.value - b.value) > LEAST_JUMP;
  }

  /**
   * Pairs the crossings of a level as marching squares do: their mean tells which side is
   * connected.
   */
  private List<Chord> chords(double[][] polygon, List<Sample> ring, double level) {
    double diameter = Loops.diameter(polygon);
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 1; i < ring.size(); i++) {
      if (ring.get(i - 1).value > level != ring.get(i).value > level) {
        crossings.add(crossing(polygon, ring.get(i - 1), ring.get(i), level, diameter));
      }
    }
    if (crossings.isEmpty()) {
      return List.of();
    }
    double[] mean = Vectors.mean(crossings.stream().map(Crossing::point).toArray(double[][]::new));
    int first = function.applyAsDouble(mean) > level == ring.get(0).value > level ? 0 : 1;
    List<Chord> chords = new ArrayList<>();
    for (int i = first; i < crossings.size(); i += 2) {
      Chord chord = new Chord(crossings.get(i), crossings.get((i + 1) % crossings.size()), level);
      if (chord.from.steep
          && chord.to.steep
          && chord.from.jump == chord.to.jump
          && chord.length() > 1e3 * INSIDE * diameter) {
        chords.add(chord);
      }
    }
    return chords;
  }

  private Crossing crossing(
      double[][] polygon, Sample from, Sample to, double level, double diameter) {
    double perCell =
        Math.abs(to.value - from.value) * diameter / Vectors.distance(from.point, to.point);
    boolean steep = perCell >= STEEP;
    Sample a = from;
    Sample b = to;
    while (steep && b.position - a.position > Math.scalb(1.0, -DEPTH)) {
      Sample middle = middle(a, b);
      if (middle.value > level == a.value > level) {
        a = middle;
      } else {
        b = middle;
      }
    }
    int edge = (int) from.position;
    double share = (a.position + b.position) / 2 - edge;
    return new Crossing(
        edge,
        share,
        Loops.between(polygon[edge], polygon[(edge + 1) % polygon.length], share),
        isJump(a, b),
        steep && (isJump(a, b) || perCell * THINNEST < 1));
  }

  /** Returns whether the contour passes between two points, on either side of a third. */
  boolean passesWithin(double level, double[] point, double[] offset) {
    return function.applyAsDouble(Vectors.plus(point, offset)) > level
        != function.applyAsDouble(Vectors.minus(point, offset)) > level;
  }
}
