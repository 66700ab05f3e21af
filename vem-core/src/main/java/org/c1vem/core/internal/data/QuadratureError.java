package org.c1vem.core.internal.data;

import java.util.Arrays;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Bounds;
import org.c1vem.support.internal.math.Vectors;

/**
 * What two rules, and the bounds of a formula, tell of a field on a region. Each array has an entry
 * for each of the field's numbers.
 *
 * @param size the integral of the absolute value
 * @param gap how far the two rules' integrals and first moments are apart
 * @param roughness see {@link Bounds#roughness}; infinite too where a sample is not finite
 */
record QuadratureError(
    double measure, double[] size, double[] gap, double[] roughness, double[] low, double[] high) {
  /** A feature that fills more than this share of a region shows in the samples. */
  private static final double FILLED = 0.1;

  static QuadratureError of(
      Field field, int cell, double[][] hull, QuadratureRule coarse, QuadratureRule fine) {
    int n = field.size();
    double[] centre = Vectors.mean(hull);
    double[] reach = new double[centre.length];
    for (double[] corner : hull) {
      Arrays.setAll(reach, i -> Math.max(reach[i], Math.abs(corner[i] - centre[i])));
    }
    double[] roughness = field.roughness(cell, hull);
    double[] size = new double[n];
    double[] low = new double[n];
    double[] high = new double[n];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    double[][] moments = new double[n][1 + centre.length];
    double measure = 0;
    for (int q = -coarse.size(); q < fine.size(); q++) {
      double[] point = q < 0 ? coarse.point(~q) : fine.point(q);
      double weight = q < 0 ? -coarse.weight(~q) : fine.weight(q);
      double[] values = field.at(cell, point);
      measure += q < 0 ? 0 : weight;
      for (int j = 0; j < n; j++) {
        if (!Double.isFinite(values[j])) {
          roughness[j] = Double.POSITIVE_INFINITY;
          continue;
        }
        low[j] = Math.min(low[j], values[j]);
        high[j] = Math.max(high[j], values[j]);
        size[j] += q < 0 ? 0 : Math.abs(weight * values[j]);
        moments[j][0] += weight * values[j];
        for (int i = 0; i < point.length; i++) {
          // The weight of 1/4 keeps the extra degree from setting the pace on smooth data.
          moments[j][1 + i] +=
              reach[i] > 0 ? weight * values[j] * (point[i] - centre[i]) / (4 * reach[i]) : 0;
        }
      }
    }
    return new QuadratureError(
        measure,
        size,
        Arrays.stream(moments).mapToDouble(Vectors::norm).toArray(),
        roughness,
        low,
        high);
  }

  /**
   * Returns what the coarse rule may miss, as a measure on which the field has its typical sizes.
   */
  double indicator(double[] typical) {
    double sum = 0;
    for (int j = 0; j < typical.length; j++) {
      double scale = typical[j] + Double.MIN_NORMAL * 0x1p200;
      double hidden =
          Double.isFinite(roughness[j])
              ? FILLED * roughness[j] * measure / scale
              : Math.max(size[j] / scale, measure);
      sum += Math.max(gap[j] / scale, hidden);
    }
    return sum;
  }
}
