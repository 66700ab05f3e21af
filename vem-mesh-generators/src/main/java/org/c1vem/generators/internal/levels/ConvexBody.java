package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** A convex domain in space, known by ray casting. */
public final class ConvexBody {
  /** A point of the boundary, with the number of the wall or level that it is on. */
  public record Hit(double[] x, int level, Jet jet) {
    public double[] normal() {
      return Vectors.unit(jet.gradient());
    }
  }

  /** A point well inside. */
  public final double[] centre;

  public final double size;

  /** The distance below which positions differ by round-off alone. */
  public final double roundOff;

  /** A point well inside each wall's or level set's part of the boundary, however small. */
  public final List<Hit> patchCentres = new ArrayList<>();

  /** The points where creases cross. They are corners that no direction singles out. */
  public final List<double[]> crossings = new ArrayList<>();

  private final List<Level> levels = new ArrayList<>();

  /** The walls are the planes of the box or hull that the levels cut. */
  public ConvexBody(Domain domain, List<SmoothFunction> walls, double[] lower, double[] upper) {
    walls.forEach(wall -> levels.add(new Level(wall, "the domain's side")));
    levels.addAll(Level.of(domain));
    BodySamples samples = new BodySamples(levels, walls.size(), lower, upper);
    size = Vectors.distance(samples.lower, samples.upper);
    roundOff = BoundaryTracing.tolerance(samples.lower, samples.upper);
    centre =
        Loops.mean(
            Stream.concat(samples.inside.stream(), samples.feet.stream().map(BodySamples.Foot::x))
                .toArray(double[][]::new));
    if (!contains(centre)) {
      throw samples.inside.isEmpty()
          ? Level.empty(lower, upper)
          : BodySamples.notConvex("its middle " + Messages.point(centre) + " is outside it");
    }
    for (int i = 0; i < levels.size(); i++) {
      int level = i;
      samples.feet.stream()
          .filter(foot -> foot.level() == level)
          .max(Comparator.comparingDouble(this::clearance))
          .filter(foot -> clearance(foot) > 1e-7 * size + 100 * roundOff)
          .ifPresent(foot -> patchCentres.add(exit(centre, Vectors.minus(foot.x(), centre))));
    }
    for (BodySamples.Foot foot : samples.feet) {
      for (int other = walls.size(); other < foot.level(); other++) {
        addCrossing(levels.get(foot.level()), other, foot.x());
      }
    }
  }

  private void addCrossing(Level level, int other, double[] start) {
    if (Vectors.distance(level.normal(start), levels.get(other).normal(start)) < 0.3) {
      Tangency.near(level, levels.get(other), start, size)
          .filter(x -> isOn(other, x) && contains(Loops.between(centre, x, 1 - 1e-6)))
          .filter(
              x -> crossings.stream().noneMatch(known -> Vectors.distance(known, x) < 1e-6 * size))
          .ifPresent(crossings::add);
    }
  }

  private double clearance(BodySamples.Foot foot) {
    return IntStream.range(0, levels.size())
        .filter(i -> i != foot.level())
        .mapToDouble(i -> -levels.get(i).distance(foot.x()))
        .min()
        .orElse(size);
  }

  public boolean contains(double[] x) {
    for (int i = levels.size() - 1; i >= 0; i--) {
      if (!(levels.get(i).value(x) < 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a point is on the zero set of a wall or level. */
  public boolean isOn(int level, double[] x) {
    return !(Math.abs(levels.get(level).distance(x)) > 100 * roundOff);
  }

  /** Returns where the ray from a point inside leaves. */
  public Hit exit(double[] from, double[] direction) {
    double[] x = Vectors.plus(from, Vectors.times(2 * size / Vectors.norm(direction), direction));
    int active = -1;
    // A level may turn negative again further out, where another has already cut the ray.
    for (int i = 0, sure = 0; sure < levels.size() && i < 4 * levels.size(); i++, sure++) {
      int index = i % levels.size();
      Level level = levels.get(index);
      if (!(level.value(x) <= 0)) {
        double[] zero = level.zero(from, x);
        if (Vectors.distance(zero, x) > roundOff / 4) {
          x = zero;
          active = index;
          sure = 0;
        }
      }
    }
    if (active < 0) {
      throw BodySamples.notConvex("it has a part at " + Messages.point(x) + ", far from the rest");
    }
    Level level = levels.get(active);
    Jet jet = level.at(x);
    if (!hasSlope(level, x, jet)) {
      // At a kink itself a formula's gradient can be anything.
      jet = level.at(Vectors.plus(x, Vectors.times(roundOff, new double[] {0.8, 0.5, 0.3})));
    }
    if (!hasSlope(level, x, jet)) {
      throw level.noGradient(x);
    }
    return new Hit(x, active, jet);
  }

  /** A gradient that is far smaller than just outside is one that vanishes. */
  private boolean hasSlope(Level level, double[] x, Jet jet) {
    double slope = Vectors.norm(jet.gradient());
    return Math.abs(jet.value()) < 100 * roundOff * slope
        && !(Level.isCritical(jet, 1e-7 * size)
            && 1e3 * slope < Vectors.norm(level.at(Loops.between(centre, x, 1.001)).gradient()));
  }

  /** Returns whether two near points are on one smooth patch, by its Hessians. */
  static boolean areSmooth(Hit a, Hit b) {
    return a.level == b.level
        && !(Level.mismatch(a.x, a.jet, b.x, b.jet) > 1e-3 * Vectors.norm(a.jet.gradient()));
  }

  /** Returns a point inside on a segment or convex polygon, if it has any, by cutting planes. */
  public Optional<double[]> pointIn(List<double[]> polygon, double[] from) {
    List<double[]> left = polygon;
    for (int i = 0; i < 200 && left.size() >= 2; i++) {
      double[] middle = Vectors.mean(left.toArray(double[][]::new));
      if (contains(middle)) {
        return Optional.of(middle);
      }
      Hit hit = exit(from, Vectors.minus(middle, from));
      left = Loops.behind(left, hit.x, hit.normal());
    }
    return Optional.empty();
  }
}
