package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Samples a domain in space for points of its boundary, and refuses it unless it is convex. */
final class BodySamples {
  private static final int STEPS = 32;
  private static final int MOST_ZOOMS = 10;
  private static final int MOST_PROBES = 30_000;
  private static final double LEAST_PROBE = 5e-4;

  /** A point of the boundary, with the place of its level in the list. */
  record Foot(double[] x, int level) {}

  final List<Foot> feet = new ArrayList<>();
  final List<double[]> inside = new ArrayList<>();
  double[] lower;
  double[] upper;
  private final List<Level> levels;
  private final int walls;
  private int probes;

  /** The first levels are the walls. */
  BodySamples(List<Level> levels, int walls, double[] lower, double[] upper) {
    this.levels = levels;
    this.walls = walls;
    this.lower = lower;
    this.upper = upper;
    for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
      double[] nearest = sample();
      if (zoom == 0) {
        requireConvex();
      }
      if (!zoomIn(nearest)) {
        break;
      }
    }
    if (inside.isEmpty() && feet.size() < 4) {
      throw Level.empty(lower, upper);
    }
    requireConvex();
  }

  /** Returns the sample that is least outside. */
  private double[] sample() {
    feet.clear();
    inside.clear();
    double[] nearest = lower;
    double least = Double.POSITIVE_INFINITY;
    double spacing = Vectors.distance(lower, upper) / STEPS;
    double[] distances = new double[levels.size()];
    for (int k = 0; k < STEPS * STEPS * STEPS; k++) {
      // Off the planes of symmetry, where kinks tend to be.
      int layer = k / (STEPS * STEPS);
      double[] shares = {k % STEPS + 0.47, k / STEPS % STEPS + 0.52, layer + 0.56};
      double[] x = new double[3];
      Arrays.setAll(x, i -> lower[i] + (upper[i] - lower[i]) * shares[i] / STEPS);
      Arrays.setAll(distances, i -> levels.get(i).distance(x));
      double furthest = Arrays.stream(distances).filter(d -> !Double.isNaN(d)).max().orElseThrow();
      if (furthest < 0 && isInside(x)) {
        inside.add(x);
      }
      if (Math.abs(furthest) < least) {
        least = Math.abs(furthest);
        nearest = x;
      }
      for (int i = 0; i < distances.length; i++) {
        if (furthest < spacing && Math.abs(distances[i]) < 0.4 * spacing) {
          addFoot(i, x, 4 * spacing);
        } else if (i >= walls
            && Math.abs(distances[i]) > spacing
            && (furthest < spacing || distances[i] == furthest)) {
          probe(i, x, 0.5 / STEPS);
        }
      }
    }
    return nearest;
  }

  /** Looks closer where a formula's bounds allow a cavity or piece between the samples. */
  private void probe(int index, double[] centre, double half) {
    Level level = levels.get(index);
    double[][] corners = new double[8][3];
    for (int k = 0; k < 24; k++) {
      corners[k / 3][k % 3] =
          centre[k % 3]
              + ((((k / 3) >> (k % 3)) & 1) == 0 ? -half : half) * (upper[k % 3] - lower[k % 3]);
    }
    double diagonal = Vectors.distance(corners[0], corners[7]);
    if (Math.abs(level.distance(centre)) < diagonal) {
      addFoot(index, centre, 4 * diagonal);
    } else if (half > LEAST_PROBE
        && probes < MOST_PROBES
        && level.mayHide(corners, Math.abs(level.value(centre)))) {
      probes++;
      Arrays.stream(corners).forEach(corner -> probe(index, Loops.mean(centre, corner), half / 2));
    }
  }

  private boolean isInside(double[] x) {
    for (Level level : levels) {
      if (Double.isNaN(level.value(x))) {
        throw level.undefined(x);
      }
    }
    return levels.stream().allMatch(level -> level.value(x) < 0);
  }

  private void addFoot(int index, double[] from, double reach) {
    Level level = levels.get(index);
    Levels.foot(List.of(level.function()), from, reach)
        .filter(x -> levels.stream().allMatch(other -> other.equals(level) || other.value(x) <= 0))
        .filter(x -> index < walls || !Level.isCritical(level.at(x), 1e-8 * reach))
        .ifPresent(x -> feet.add(new Foot(x, index)));
  }

  /** Narrows the window to what was found, unless that fills much of it already. */
  private boolean zoomIn(double[] nearest) {
    List<double[]> found = Stream.concat(inside.stream(), feet.stream().map(Foot::x)).toList();
    double[] low = new double[3];
    double[] high = new double[3];
    boolean narrower = false;
    for (int i = 0; i < 3; i++) {
      int axis = i;
      var range =
          (found.isEmpty() ? List.of(nearest) : found)
              .stream().mapToDouble(x -> x[axis]).summaryStatistics();
      double margin = 3 * (upper[i] - lower[i]) / STEPS;
      low[i] = Math.max(lower[i], range.getMin() - margin);
      high[i] = Math.min(upper[i], range.getMax() + margin);
      narrower |= 3 * (high[i] - low[i]) < upper[i] - lower[i];
    }
    if (narrower) {
      lower = low;
      upper = high;
    }
    return narrower;
  }

  /** A convex domain is behind each of its tangent planes. */
  private void requireConvex() {
    double tolerance = 1e-8 * Vectors.distance(lower, upper) + 64 * Loops.resolution(lower, upper);
    double[] points = feet.stream().map(Foot::x).flatMapToDouble(Arrays::stream).toArray();
    for (Foot foot : feet) {
      double[] x = foot.x;
      double[] n = levels.get(foot.level).normal(x);
      for (int p = 0; p < points.length && foot.level >= walls; p += 3) {
        if (n[0] * (points[p] - x[0])
                + n[1] * (points[p + 1] - x[1])
                + n[2] * (points[p + 2] - x[2])
            > tolerance) {
          throw notConvex(
              String.format(
                  "its point %s is beyond its tangent plane at %s",
                  Messages.point(Arrays.copyOfRange(points, p, p + 3)), Messages.point(x)));
        }
      }
    }
  }

  static InvalidInputException notConvex(String reason) {
    return new InvalidInputException(
        "the domain is not convex: "
            + reason
            + "; in 3D only convex domains can be filled, so give a mesh file");
  }
}
