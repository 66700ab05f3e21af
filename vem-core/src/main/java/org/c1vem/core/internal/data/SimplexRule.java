package org.c1vem.core.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Vectors;

/**
 * A Gauss rule on any simplex, in barycentric coordinates.
 *
 * @param weights add up to 1
 */
public record SimplexRule(double[][] coordinates, double[] weights) {
  private static final Map<Integer, SimplexRule> KNOWN = new ConcurrentHashMap<>();

  public static SimplexRule of(int dimension, int degree) {
    int key = 4 * (degree | 1) + dimension;
    SimplexRule known = KNOWN.get(key);
    return known != null ? known : KNOWN.computeIfAbsent(key, absent -> build(dimension, degree));
  }

  private static SimplexRule build(int dimension, int degree) {
    Polytope unit = Simplex.reference(dimension);
    QuadratureRule rule = unit.exactRule(degree);
    double[][] coordinates = new double[rule.size()][dimension + 1];
    double[] weights = new double[rule.size()];
    for (int q = 0; q < weights.length; q++) {
      System.arraycopy(rule.point(q), 0, coordinates[q], 1, dimension);
      coordinates[q][0] = 1 - Arrays.stream(coordinates[q]).sum();
      weights[q] = rule.weight(q) / unit.measure();
    }
    return new SimplexRule(coordinates, weights);
  }

  public int size() {
    return weights.length;
  }

  /** Returns a point of the rule on the simplex with the given corners. */
  public double[] point(int q, double[][] corners) {
    return Simplex.point(coordinates[q], corners);
  }

  /** Returns the rule on a simplex. */
  public QuadratureRule on(double[][] corners, double measure) {
    double[][] points = new double[size()][];
    Arrays.setAll(points, q -> point(q, corners));
    return QuadratureRule.of(points, Vectors.times(measure, weights));
  }

  /** Returns the rule with the points of several. */
  static QuadratureRule union(List<QuadratureRule> rules) {
    double[][] points = new double[rules.stream().mapToInt(QuadratureRule::size).sum()][];
    double[] weights = new double[points.length];
    int next = 0;
    for (QuadratureRule rule : rules) {
      for (int q = 0; q < rule.size(); q++, next++) {
        points[next] = rule.point(q);
        weights[next] = rule.weight(q);
      }
    }
    return QuadratureRule.of(points, weights);
  }
}
