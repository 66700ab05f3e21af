package org.c1vem.api.geometry;

import org.c1vem.support.internal.math.Vectors;

/** Points X_K and weights ω_K. The weights add up to the measure of the polytope. */
public final class QuadratureRule {
  // Points are kept as offsets from a nearby origin, so small cells far from 0 lose no digits.
  final double[] origin;
  final double[] offsets;
  final double[] weights;

  QuadratureRule(double[] origin, double[] offsets, double[] weights) {
    this.origin = origin;
    this.offsets = offsets;
    this.weights = weights;
  }

  /** Returns the rule with the given points, in the coordinates of the mesh, and weights. */
  public static QuadratureRule of(double[][] points, double[] weights) {
    if (points.length == 0 || points.length != weights.length) {
      throw new IllegalArgumentException("a rule needs at least one point, and a weight for each");
    }
    int d = points[0].length;
    double[] offsets = new double[d * points.length];
    for (int q = 0; q < points.length; q++) {
      System.arraycopy(points[q], 0, offsets, q * d, d);
    }
    return new QuadratureRule(new double[d], offsets, weights.clone());
  }

  /** Returns the number of points. */
  public int size() {
    return weights.length;
  }

  /** Returns a point. */
  public double[] point(int q) {
    double[] point = new double[origin.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = origin[i] + offsets[q * point.length + i];
    }
    return point;
  }

  /** Returns the weight of a point. */
  public double weight(int q) {
    return weights[q];
  }

  /** Returns this rule, moved by the vector from one point to another. */
  public QuadratureRule moved(double[] from, double[] to) {
    return new QuadratureRule(Vectors.plus(Vectors.minus(origin, from), to), offsets, weights);
  }
}
