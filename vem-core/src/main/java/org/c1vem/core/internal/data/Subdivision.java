package org.c1vem.core.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Vectors;

/**
 * Rules that resolve a field on some simplices.
 *
 * @param rules one for each simplex
 * @param missed for each of the field's numbers, the error left in what the samples have found
 * @param hidden for each, a bound on what they have not found
 */
public record Subdivision(List<QuadratureRule> rules, double[] missed, double[] hidden) {
  /** Samples have found a feature when they span this share of its bound. */
  private static final double FOUND = 0.1;

  /** Samples near a pole may misjudge a mass by this factor. */
  private static final double NOISE = 1.5;

  /** The ratio that is assumed where the mass at a pole has not shrunk at all. */
  private static final double SLOWEST = 0.98;

  /** Smaller pieces, relative to their coordinates, have points that round onto each other. */
  private static final double SMALLEST = 1e-11;

  /**
   * How far to go.
   *
   * @param degree of the rule on each piece
   * @param typical the sizes against which the field's numbers are measured
   * @param tolerance of the integrals, relative to those sizes
   */
  record Goal(int degree, double[] typical, double tolerance, int mostParts) {}

  private record Subsimplex(
      int root, double[][] corners, QuadratureError error, double indicator) {}

  /**
   * Adaptive quadrature: bisects the simplex with the largest error until the goal or its limit is
   * met.
   */
  static Subdivision of(
      Field field, int cell, List<double[][]> simplices, Goal goal, double[] seenAround) {
    PriorityQueue<Subsimplex> open =
        new PriorityQueue<>(Comparator.comparingDouble(part -> -part.indicator));
    for (int s = 0; s < simplices.size(); s++) {
      open.add(part(field, cell, s, simplices.get(s), goal));
    }
    double allowed = goal.tolerance * open.stream().mapToDouble(part -> part.error.measure()).sum();
    List<QuadratureError> whole = open.stream().map(Subsimplex::error).toList();
    List<Subsimplex> parts = new ArrayList<>();
    // The largest error times the count bounds the sum. A running sum would lose its digits.
    while (!open.isEmpty()
        && open.size() + parts.size() < goal.mostParts
        && open.element().indicator * open.size() > allowed) {
      Subsimplex worst = open.remove();
      List<double[][]> halves = bisect(worst.corners);
      halves.forEach(half -> open.add(part(field, cell, worst.root, half, goal)));
      if (halves.isEmpty()) {
        parts.add(worst);
      }
    }
    parts.addAll(open);
    List<List<QuadratureRule>> byRoot = new ArrayList<>();
    simplices.forEach(root -> byRoot.add(new ArrayList<>()));
    SimplexRule rule = SimplexRule.of(simplices.get(0).length - 1, goal.degree);
    parts.forEach(part -> byRoot.get(part.root).add(rule.on(part.corners, part.error.measure())));
    return of(
        byRoot.stream().map(SimplexRule::union).toList(),
        whole,
        parts.stream().map(Subsimplex::error).toList(),
        seenAround);
  }

  private static Subsimplex part(Field field, int cell, int root, double[][] corners, Goal goal) {
    int k = corners.length - 1;
    double measure = Simplex.measure(corners);
    QuadratureError error =
        QuadratureError.of(
            field,
            cell,
            corners,
            SimplexRule.of(k, goal.degree).on(corners, measure),
            SimplexRule.of(k, goal.degree + 2).on(corners, measure));
    return new Subsimplex(root, corners, error, error.indicator(goal.typical));
  }

  /** Returns the halves on either side of the longest edge's midpoint, and none of a tiny piece. */
  private static List<double[][]> bisect(double[][] corners) {
    int from = 0;
    int to = 1;
    for (int a = 0; a < corners.length; a++) {
      for (int b = a + 1; b < corners.length; b++) {
        if (Vectors.distance(corners[a], corners[b])
            > Vectors.distance(corners[from], corners[to])) {
          from = a;
          to = b;
        }
      }
    }
    if (Vectors.distance(corners[from], corners[to])
        < SMALLEST * Vectors.norm(corners[from]) + 1e-60) {
      return List.of();
    }
    double[][] first = corners.clone();
    double[][] second = corners.clone();
    first[from] = Vectors.mean(corners[from], corners[to]);
    second[to] = first[from];
    return List.of(first, second);
  }

  /**
   * A feature that the samples have found, here or in a neighbouring cell, counts by the rules'
   * gap, and any other by its bound.
   */
  static Subdivision of(
      List<QuadratureRule> rules,
      List<QuadratureError> before,
      List<QuadratureError> errors,
      double[] seenAround) {
    double[] missed = new double[errors.get(0).gap().length];
    double[] hidden = new double[missed.length];
    for (int number = 0; number < missed.length; number++) {
      int j = number;
      double seen =
          errors.stream().mapToDouble(error -> error.high()[j]).max().orElseThrow()
              - errors.stream().mapToDouble(error -> error.low()[j]).min().orElseThrow();
      for (QuadratureError error : errors) {
        double bound = error.roughness()[j];
        if (Double.isFinite(bound) && FOUND * bound > Math.max(seen, seenAround[j])) {
          hidden[j] += bound * error.measure();
        } else {
          missed[j] += error.gap()[j];
        }
      }
      hidden[j] += leftAtPoles(before, errors, j);
    }
    return new Subdivision(rules, missed, hidden);
  }

  /**
   * A pole looks the same at every scale. If bisection has shrunk the mass of the pieces at it by
   * the ratio q, and gained Δ in all, then Δq / (1 − q) is still to be gained.
   */
  private static double leftAtPoles(
      List<QuadratureError> before, List<QuadratureError> after, int j) {
    double now = sumAtPoles(after, j, QuadratureError::size);
    if (now == 0) {
      return 0;
    }
    double ratio = Math.min(SLOWEST, NOISE * now / sumAtPoles(before, j, QuadratureError::size));
    double gained =
        after.stream().mapToDouble(error -> error.size()[j]).sum()
            - before.stream().mapToDouble(error -> error.size()[j]).sum();
    return Math.max(Math.abs(gained), sumAtPoles(after, j, QuadratureError::gap))
        * ratio
        / (1 - ratio);
  }

  private static double sumAtPoles(
      List<QuadratureError> errors, int j, Function<QuadratureError, double[]> figure) {
    return errors.stream()
        .filter(error -> Double.isInfinite(error.roughness()[j]))
        .mapToDouble(error -> figure.apply(error)[j])
        .sum();
  }
}
