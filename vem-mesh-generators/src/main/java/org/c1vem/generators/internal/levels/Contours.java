package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.generators.internal.levels.MarchingSquares.Stop;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.locationtech.jts.geom.Geometry;

/**
 * The part of a window where one level is negative, as fine polygons with a vertex at each kink.
 */
final class Contours {
  /** In units of the smallest squares: how near a kink the samples are too blurred to keep. */
  private static final double BLUR = 30;

  /** In the same units: how far a sharp tip may reach beyond the samples, or leave crumbs. */
  private static final double TIP = 1e5;

  final List<double[]> kinks = new ArrayList<>();
  private final Level level;
  private final double finest;
  private final List<List<Stop>> rings = new ArrayList<>();

  Contours(Level level, MarchingSquares tree, Predicate<double[]> matters) {
    this.level = level;
    finest = tree.finest;
    List<List<Stop>> all = tree.contours();
    List<double[]> crumbs = new ArrayList<>();
    for (List<Stop> contour : all) {
      List<Stop> ring = sharpened(contour);
      if (ring.size() >= 3) {
        requireGradient(contour.stream().filter(s -> !s.alongWindow && matters.test(s.x)).toList());
        rings.add(ring);
      } else {
        crumbs.add(contour.get(0).x);
      }
    }
    for (double[] crumb : crumbs) {
      if (matters.test(crumb)
          && kinks.stream().noneMatch(k -> Vectors.distance(k, crumb) < TIP * finest)) {
        throw new InvalidInputException(
            String.format(
                "%s makes a hole or piece at %s that is too small to mesh",
                level.name(), Messages.point(crumb)));
      }
    }
  }

  private void requireGradient(List<Stop> stops) {
    List<Jet> jets = stops.stream().map(stop -> level.at(stop.x)).toList();
    double steepest =
        jets.stream()
            .mapToDouble(jet -> Vectors.norm(jet.gradient()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    int faults = 0;
    for (int i = 0; i < jets.size(); i++) {
      Jet jet = jets.get(i);
      double slope = Vectors.norm(jet.gradient());
      // One sample may hit a kink, at which a formula's gradient can be anything.
      faults =
          !(Math.abs(jet.value()) < BLUR * finest * slope) && !stops.get(i).atKink ? faults + 1 : 0;
      boolean flat =
          slope > 0
              && Level.isCritical(jet, 3 * finest)
              && (slope < 1e-4 * steepest || !stops.get(i).atKink);
      if (faults > 2 || flat) {
        throw level.noGradient(stops.get(i).x);
      }
    }
  }

  /** Replaces each run of blurred samples by the kink. Returns nothing if all are blurred. */
  private List<Stop> sharpened(List<Stop> contour) {
    int n = contour.size();
    boolean[] blurred = new boolean[n];
    for (int i = 0; i < n; i++) {
      for (int way = -1; way <= 1 && contour.get(i).atKink; way += 2) {
        for (int k = 0; k < n; k++) {
          int j = Math.floorMod(i + way * k, n);
          if (Vectors.distance(contour.get(i).x, contour.get(j).x) > BLUR * finest) {
            break;
          }
          blurred[j] = true;
        }
      }
    }
    int first = IntStream.range(0, n).filter(i -> !blurred[i]).findFirst().orElse(-1);
    List<Stop> ring = new ArrayList<>();
    List<Stop> run = new ArrayList<>();
    for (int k = 0; k <= n && first >= 0; k++) {
      Stop stop = contour.get((first + k) % n);
      if (blurred[(first + k) % n]) {
        run.add(stop);
        continue;
      }
      if (!run.isEmpty()) {
        ring.add(kink(ring.get(ring.size() - 1), run, stop));
        run.clear();
      }
      if (k < n) {
        ring.add(stop);
      }
    }
    return ring;
  }

  /** Returns where the tangents before and after a run meet, or its far end if they do not. */
  private Stop kink(Stop before, List<Stop> run, Stop after) {
    Stop last = run.get(run.size() - 1);
    double[] first =
        before.alongWindow ? Loops.unitNormal(before.x, run.get(0).x) : level.normal(before.x);
    double[] second = last.alongWindow ? Loops.unitNormal(last.x, after.x) : level.normal(after.x);
    double[] tangent = {-first[1], first[0]};
    double step =
        Vectors.dot(second, Vectors.minus(after.x, before.x)) / Vectors.dot(second, tangent);
    double[] x = Vectors.plus(before.x, Vectors.times(step, tangent));
    double[] far =
        run.stream()
            .map(s -> s.x)
            .max(
                Comparator.comparingDouble(
                    y -> Math.min(Vectors.distance(y, before.x), Vectors.distance(y, after.x))))
            .orElseThrow();
    boolean meet =
        step > 0
            && Vectors.distance(x, far) < Math.min(step, TIP * finest / 100)
            && Math.abs(Vectors.dot(second, tangent)) > 1e-4;
    Stop kink = new Stop(meet ? x : far);
    kink.alongWindow = last.alongWindow;
    kinks.add(kink.x);
    return kink;
  }

  /** Returns the polygons, with each chord halved for as long as it is too coarse. */
  Geometry polygons(BiPredicate<double[], double[]> isCoarse) {
    List<List<double[]>> loops = new ArrayList<>();
    for (List<Stop> ring : rings) {
      List<double[]> loop = new ArrayList<>();
      for (int i = 0; i < ring.size(); i++) {
        Stop stop = ring.get(i);
        double[] next = ring.get((i + 1) % ring.size()).x;
        if (stop.alongWindow) {
          loop.add(stop.x);
        } else if (!Arrays.equals(stop.x, next)) {
          halve(level, stop.x, next, isCoarse, loop);
        }
      }
      loops.add(loop);
    }
    return Jts.polygons(loops);
  }

  /** Adds the start of each part of a chord. */
  static void halve(
      Level level,
      double[] from,
      double[] to,
      BiPredicate<double[], double[]> isCoarse,
      List<double[]> points) {
    if (Vectors.distance(from, to) > 64 * Loops.resolution(from, to) && isCoarse.test(from, to)) {
      double[] middle = level.beside(from, to, 0.5);
      if (Vectors.distance(middle, Loops.mean(from, to)) < 0.3 * Vectors.distance(from, to)) {
        halve(level, from, middle, isCoarse, points);
        halve(level, middle, to, isCoarse, points);
        return;
      }
    }
    points.add(from);
  }
}
