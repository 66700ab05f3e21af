package org.c1vem.generators.internal.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.c1vem.generators.internal.levels.Jts;
import org.c1vem.generators.internal.levels.PlaneDomain;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A part of a plane domain, clipped by half-planes. Its loops may run to and fro along a cut, which
 * changes neither its area nor its barycentre.
 */
public final class Subdomain {
  private static final int SMALL = 24;

  private final List<List<double[]>> loops;
  private final double[] lower = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private final double[] upper = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
  private final double area;

  /** Smaller parts that make up this one, so that a search need not visit all its vertices. */
  private List<Subdomain> halves = List.of();

  private Subdomain(List<List<double[]>> loops) {
    this.loops = loops;
    double sum = 0;
    for (List<double[]> loop : loops) {
      sum += Jts.area(loop);
      for (double[] x : loop) {
        for (int i = 0; i < 2; i++) {
          lower[i] = Math.min(lower[i], x[i]);
          upper[i] = Math.max(upper[i], x[i]);
        }
      }
    }
    area = sum;
  }

  public static Subdomain of(PlaneDomain domain) {
    Subdomain whole = new Subdomain(domain.loops);
    whole.index(16);
    return whole;
  }

  private void index(int depth) {
    if (depth > 0 && loops.stream().mapToInt(List::size).sum() > SMALL) {
      halves = split(0.5);
      halves.forEach(half -> half.index(depth - 1));
    }
  }

  private List<Subdomain> split(double share) {
    int axis = upper[0] - lower[0] > upper[1] - lower[1] ? 0 : 1;
    double[] through = Loops.between(lower, upper, share);
    double[] normal = Vectors.axis(2, axis);
    return List.of(behind(through, normal), behind(through, Vectors.times(-1, normal)));
  }

  private Subdomain behind(double[] through, double[] normal) {
    List<List<double[]>> kept = new ArrayList<>();
    for (List<double[]> loop : loops) {
      List<double[]> part = Loops.behind(loop, through, normal);
      if (part.size() >= 3) {
        kept.add(part);
      }
    }
    return new Subdomain(kept);
  }

  /** Returns the barycentre of the part in a convex, counter-clockwise polygon; NaN if none is. */
  public double[] centreIn(List<double[]> polygon) {
    double[] moments = new double[3];
    addMoments(new Subdomain(List.of(polygon)), moments);
    return centre(polygon.get(0), moments);
  }

  private static double[] centre(double[] origin, double[] moments) {
    return new double[] {origin[0] + moments[0] / moments[2], origin[1] + moments[1] / moments[2]};
  }

  private void addMoments(Subdomain window, double[] moments) {
    if (lower[0] > window.upper[0]
        || lower[1] > window.upper[1]
        || upper[0] < window.lower[0]
        || upper[1] < window.lower[1]) {
      return;
    }
    halves.forEach(half -> half.addMoments(window, moments));
    if (halves.isEmpty()) {
      List<double[]> polygon = window.loops.get(0);
      Subdomain part = this;
      for (int i = 0; i < polygon.size(); i++) {
        double[] along = Vectors.minus(polygon.get((i + 1) % polygon.size()), polygon.get(i));
        part = part.behind(polygon.get(i), new double[] {along[1], -along[0]});
      }
      part.addMoments(polygon.get(0), moments);
    }
  }

  private void addMoments(double[] origin, double[] moments) {
    for (List<double[]> loop : loops) {
      for (int i = 0; i < loop.size(); i++) {
        double[] a = Vectors.minus(loop.get(i), origin);
        double[] b = Vectors.minus(loop.get((i + 1) % loop.size()), origin);
        double twice = a[0] * b[1] - a[1] * b[0];
        Vectors.addScaled(moments, twice, new double[] {a[0] + b[0], a[1] + b[1], 3});
      }
    }
  }

  /**
   * Adds random points by stratified sampling: each part gets a number in proportion to its area.
   */
  public void scatter(int count, PlaneDomain domain, Random random, List<double[]> points) {
    if (count == 0) {
      return;
    }
    if (count == 1) {
      double[] x = {
        lower[0] + random.nextDouble() * (upper[0] - lower[0]),
        lower[1] + random.nextDouble() * (upper[1] - lower[1])
      };
      if (domain.contains(x) || Vectors.distance(lower, upper) < 64 * Loops.resolution(x)) {
        points.add(x);
        return;
      }
    }
    List<Subdomain> parts = split(0.3 + 0.4 * random.nextDouble());
    double share = parts.get(0).area / (parts.get(0).area + parts.get(1).area);
    int first = (int) Math.max(0, Math.min(count, count * share + random.nextDouble()));
    parts.get(0).scatter(first, domain, random, points);
    parts.get(1).scatter(count - first, domain, random, points);
  }
}
