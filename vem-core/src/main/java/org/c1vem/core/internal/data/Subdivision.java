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
  record Goal(int degree, double[] typical, double tolerance, int mostPieces) {}

  private record Piece(int root, double[][] corners, Survey survey, double doubt) {}

  /** Bisects the most doubtful piece until the goal is met, or the pieces run out. */
  static Subdivision of(Field field, int cell, List<double[][]> simplices, Goal goal) {
    PriorityQueue<Piece> open =
        new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.doubt));
    for (int s = 0; s < simplices.size(); s++) {
      open.add(piece(field, cell, s, simplices.get(s), goal));
    }
    double allowed =
        goal.tolerance * open.stream().mapToDouble(piece -> piece.survey.measure()).sum();
    List<Survey> whole = open.stream().map(Piece::survey).toList();
    List<Piece> pieces = new ArrayList<>();
    // The worst piece stands for all, since a running sum would drown in the first bounds.
    while (!open.isEmpty()
        && open.size() + pieces.size() < goal.mostPieces
        && open.element().doubt * open.size() > allowed) {
      Piece worst = open.remove();
      List<double[][]> halves = bisect(worst.corners);
      halves.forEach(half -> open.add(piece(field, cell, worst.root, half, goal)));
      if (halves.isEmpty()) {
        pieces.add(worst);
      }
    }
    pieces.addAll(open);
    List<List<QuadratureRule>> byRoot = new ArrayList<>();
    simplices.forEach(root -> byRoot.add(new ArrayList<>()));
    SimplexRule rule = SimplexRule.of(simplices.get(0).length - 1, goal.degree);
    pieces.forEach(
        piece -> byRoot.get(piece.root).add(rule.on(piece.corners, piece.survey.measure())));
    return of(
        byRoot.stream().map(SimplexRule::union).toList(),
        whole,
        pieces.stream().map(Piece::survey).toList());
  }

  private static Piece piece(Field field, int cell, int root, double[][] corners, Goal goal) {
    int k = corners.length - 1;
    double measure = Simplex.measure(corners);
    Survey survey =
        Survey.of(
            field,
            cell,
            corners,
            SimplexRule.of(k, goal.degree).on(corners, measure),
            SimplexRule.of(k, goal.degree + 2).on(corners, measure));
    return new Piece(root, corners, survey, survey.doubt(goal.typical));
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

  /** A feature that the samples have found counts by the rules' gap, and any other by its bound. */
  static Subdivision of(List<QuadratureRule> rules, List<Survey> before, List<Survey> surveys) {
    double[] missed = new double[surveys.get(0).gap().length];
    double[] hidden = new double[missed.length];
    for (int number = 0; number < missed.length; number++) {
      int j = number;
      double seen =
          surveys.stream().mapToDouble(survey -> survey.high()[j]).max().orElseThrow()
              - surveys.stream().mapToDouble(survey -> survey.low()[j]).min().orElseThrow();
      for (Survey survey : surveys) {
        double bound = survey.roughness()[j];
        if (Double.isFinite(bound) && FOUND * bound > seen) {
          hidden[j] += bound * survey.measure();
        } else {
          missed[j] += survey.gap()[j];
        }
      }
      hidden[j] += leftAtPoles(before, surveys, j);
    }
    return new Subdivision(rules, missed, hidden);
  }

  /**
   * A pole looks the same at every scale. If bisection has shrunk the mass of the pieces at it by
   * the ratio q, and gained Δ in all, then Δq / (1 − q) is still to be gained.
   */
  private static double leftAtPoles(List<Survey> before, List<Survey> after, int j) {
    double now = sumAtPoles(after, j, Survey::size);
    if (now == 0) {
      return 0;
    }
    double ratio = Math.min(SLOWEST, NOISE * now / sumAtPoles(before, j, Survey::size));
    double gained =
        after.stream().mapToDouble(survey -> survey.size()[j]).sum()
            - before.stream().mapToDouble(survey -> survey.size()[j]).sum();
    return Math.max(Math.abs(gained), sumAtPoles(after, j, Survey::gap)) * ratio / (1 - ratio);
  }

  private static double sumAtPoles(List<Survey> surveys, int j, Function<Survey, double[]> figure) {
    return surveys.stream()
        .filter(survey -> Double.isInfinite(survey.roughness()[j]))
        .mapToDouble(survey -> figure.apply(survey)[j])
        .sum();
  }
}
