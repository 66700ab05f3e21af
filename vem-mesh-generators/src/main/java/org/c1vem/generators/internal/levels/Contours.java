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
import org.c1vem.generators.internal.levels.MarchingSquares.Sample;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.locationtech.jts.geom.Geometry;

/** Where a level function is negative, as fine polygons with a vertex at each kink. */
final class Contours {
  /** In units of the smallest squares: how near a kink the samples are too unreliable to keep. */
  private static final double UNRESOLVED = 30;

  /** In the same units: how far a sharp tip may reach beyond the samples, or leave fragments. */
  private static final double TIP = 1e5;

  final List<double[]> kinks = new ArrayList<>();
  private final Level level;
  private final double finest;
  private final List<List<Sample>> rings = new ArrayList<>();

  Contours(Level level, MarchingSquares tree, Predicate<double[]> isRelevant) {
    this.level = level;
    finest = tree.finest;
    List<List<Sample>> all = tree.contours();
    List<double[]> fragments = new ArrayList<>();
    for (List<Sample> contour : all) {
      List<Sample> ring = sharpened(contour);
      if (ring.size() >= 3) {
        requireGradient(
            contour.stream().filter(s -> !s.alongWindow && isRelevant.test(s.x)).toList());
        rings.add(ring);
      } else {
        fragments.add(contour.get(0).x);
      }
    }
    for (double[] fragment : fragments) {
      if (isRelevant.test(fragment)
          && kinks.stream().noneMatch(k -> Vectors.distance(k, fragment) < TIP * finest)) {
        throw new InvalidInputException(
            String.format(
                "%s makes a hole or piece at %s that is too small to mesh",
                level.name(), Messages.point(fragment)));
      }
    }
  }

  private void requireGradient(List<Sample> samples) {
    List<Jet> jets = samples.stream().map(sample -> level.at(sample.x)).toList();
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
          !(Math.abs(jet.value()) < UNRESOLVED * finest * slope) && !samples.get(i).atKink
              ? faults + 1
              : 0;
      boolean flat =
          slope > 0
              && Level.isCritical(jet, 3 * finest)
              && (slope < 1e-4 * steepest || !samples.get(i).atKink);
      if (faults > 2 || flat) {
        throw level.noGradient(samples.get(i).x);
      }
    }
  }

  /** Replaces each run of unresolved samples by the kink. Returns nothing if all are unresolved. */
  private List<Sample> sharpened(List<Sample> contour) {
    int n = contour.size();
    boolean[] unresolved = new boolean[n];
    for (int i = 0; i < n; i++) {
      for (int way = -1; way <= 1 && contour.get(i).atKink; way += 2) {
        for (int k = 0; k < n; k++) {
          int j = Math.floorMod(i + way * k, n);
          if (Vectors.distance(contour.get(i).x, contour.get(j).x) > UNRESOLVED * finest) {
            break;
          }
          unresolved[j] = true;
        }
      }
    }
    int first = IntStream.range(0, n).filter(i -> !unresolved[i]).findFirst().orElse(-1);
    List<Sample> ring = new ArrayList<>();
    List<Sample> run = new ArrayList<>();
    for (int k = 0; k <= n && first >= 0; k++) {
      Sample sample = contour.get((first + k) % n);
      if (unresolved[(first + k) % n]) {
        run.add(sample);
        continue;
      }
      if (!run.isEmpty()) {
        ring.add(kink(ring.get(ring.size() - 1), run, sample));
        run.clear();
      }
      if (k < n) {
        ring.add(sample);
      }
    }
    return ring;
  }

  /** Returns where the tangents before and after a run meet, or its far end if they do not. */
  private Sample kink(Sample before, List<Sample> run, Sample after) {
    Sample last = run.get(run.size() - 1);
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
    Sample kink = new Sample(meet ? x : far);
    kink.alongWindow = last.alongWindow;
    kinks.add(kink.x);
    return kink;
  }

  /** Returns the polygons, with each chord halved for as long as it is too coarse. */
  Geometry polygons(BiPredicate<double[], double[]> isCoarse) {
    List<List<double[]>> loops = new ArrayList<>();
    for (List<Sample> ring : rings) {
      List<double[]> loop = new ArrayList<>();
      for (int i = 0; i < ring.size(); i++) {
        Sample sample = ring.get(i);
        double[] next = ring.get((i + 1) % ring.size()).x;
        if (sample.alongWindow) {
          loop.add(sample.x);
        } else if (!Arrays.equals(sample.x, next)) {
          halve(level, sample.x, next, isCoarse, loop);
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
