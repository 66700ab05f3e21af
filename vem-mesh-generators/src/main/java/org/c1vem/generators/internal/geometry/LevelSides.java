package org.c1vem.generators.internal.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;

/** Tells which of a domain's levels a side on a mesh's boundary approximates. */
public final class LevelSides {
  /** How far a side's vertices may be from its level, as a fraction of the side's size. */
  private static final double GAP = 0.15;

  /** The cosine of the largest angle between a side and its level, at the side's middle. */
  private static final double PARALLEL = 0.7;

  /** The same for a side whose vertices are on the level, as those of a very coarse sphere are. */
  private static final double INSCRIBED = 0.3;

  private final Domain domain;
  private final double[][] corners;
  private final double tolerance;

  public LevelSides(Domain domain) {
    this.domain = domain;
    corners = domain.points();
    tolerance =
        1e-6
            * Arrays.stream(corners)
                .mapToDouble(x -> Vectors.distance(x, corners[0]))
                .max()
                .orElse(0);
  }

  /**
   * Returns the place of a side's level among the domain's, or −1 if the side is true as it is.
   *
   * @param normal the side's outward unit normal
   */
  public int levelOf(double[][] vertices, double[] normal) {
    double[] middle = Vectors.mean(vertices);
    if (domain.levels().isEmpty() || isOnHullOrOutline(middle, normal)) {
      return -1;
    }
    double size =
        2 * Arrays.stream(vertices).mapToDouble(x -> Vectors.distance(x, middle)).max().orElse(0);
    // Beside a kink, the middle itself may be nearer to the level's other piece.
    double[] outside = Vectors.plus(middle, Vectors.times(GAP * size, normal));
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < domain.levels().size(); i++) {
      SmoothFunction level = domain.levels().get(i);
      double gap =
          Arrays.stream(vertices)
              .mapToDouble(x -> Math.abs(Levels.distance(level, x)))
              .max()
              .orElse(0);
      double score = gap + 1e-3 * Math.abs(Levels.distance(level, middle));
      double cosine = gap <= tolerance ? INSCRIBED : PARALLEL;
      if (gap <= GAP * size
          && score < least
          && Stream.of(middle, outside)
              .anyMatch(x -> Vectors.dot(Levels.normal(level, x), normal) > cosine)) {
        best = i;
        least = score;
      }
    }
    return best;
  }

  /** Returns whether a side lies in a side of the domain's box, hull or polygon. */
  public boolean isOnHullOrOutline(double[] middle, double[] normal) {
    double[] heights =
        Arrays.stream(corners)
            .mapToDouble(x -> Vectors.dot(normal, Vectors.minus(x, middle)))
            .toArray();
    if (domain.isOutline()) {
      return IntStream.range(0, heights.length)
          .anyMatch(
              i ->
                  Math.max(Math.abs(heights[i]), Math.abs(heights[(i + 1) % heights.length]))
                      <= tolerance);
    }
    return Arrays.stream(heights).allMatch(height -> height <= tolerance)
        && Arrays.stream(heights).filter(height -> height >= -tolerance).count() >= normal.length;
  }
}
