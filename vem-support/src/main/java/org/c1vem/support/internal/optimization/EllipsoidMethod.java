package org.c1vem.support.internal.optimization;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.c1vem.support.internal.math.Vectors;

/**
 * The central-cut ellipsoid method on the unit cube. Each gradient cuts off half of an ellipsoid
 * that holds the maximum of a concave function. It needs no smoothness, so it converges on a ridge,
 * where a coordinate search stalls.
 */
final class EllipsoidMethod {
  /** Differences span this share of the ellipsoid's axes, so they seldom cross a ridge. */
  private static final double DIFFERENCE = 1e-4;

  /**
   * The mean radius shrinks by e in 2n(n + 1) steps, and so by e⁻²⁴ = 4e-11 in all. The ridges of
   * ControlSearchTest are found with 12, and not with 6.
   */
  private static final int E_FOLDINGS = 24;

  private EllipsoidMethod() {}

  /**
   * Searches a ball. The function is to remember the best point that it was asked for.
   *
   * @param negligible a gain that is not worth more steps
   */
  static void maximize(
      ToDoubleFunction<double[]> function, double[] start, double radius, double negligible) {
    int n = start.length;
    double[] centre = start.clone();
    double[][] axes = new double[n][];
    for (int i = 0; i < n; i++) {
      axes[i] = Vectors.times(radius, Vectors.axis(n, i));
      // Any small generic offset serves: a difference across the ridge is no subgradient.
      centre[i] += 0.01 * radius * Math.sin(1.0 + 2 * i);
    }
    double stretch = n / Math.sqrt(n * n - 1.0);
    for (int step = 0; step < 2 * n * (n + 1) * E_FOLDINGS; step++) {
      double[] cut = intoCube(centre, axes).orElse(null);
      double[] gradient = cut == null ? gradient(function, centre, axes) : cut;
      if (!(Vectors.norm(gradient) > (cut == null ? negligible : 0))) {
        return;
      }
      double[] unit = Vectors.unit(gradient);
      double[] reach = new double[n];
      for (int i = 0; i < n; i++) {
        Vectors.addScaled(reach, unit[i], axes[i]);
      }
      Vectors.addScaled(centre, 1.0 / (n + 1), reach);
      for (int i = 0; i < n; i++) {
        axes[i] = Vectors.times(stretch, axes[i]);
        Vectors.addScaled(axes[i], (n / (n + 1.0) - stretch) * unit[i], reach);
      }
    }
  }

  /** Returns the cut along a side of the cube, if the centre or its differences are beyond one. */
  private static Optional<double[]> intoCube(double[] centre, double[][] axes) {
    for (int i = 0; i < centre.length; i++) {
      int coordinate = i;
      double[] along = Arrays.stream(axes).mapToDouble(axis -> axis[coordinate]).toArray();
      if (Math.abs(centre[i] - 0.5) + 2 * DIFFERENCE * Vectors.norm(along) > 0.5) {
        return Optional.of(Vectors.times(Math.signum(0.5 - centre[i]), along));
      }
    }
    return Optional.empty();
  }

  private static double[] gradient(
      ToDoubleFunction<double[]> function, double[] centre, double[][] axes) {
    double value = function.applyAsDouble(centre.clone());
    double[] gradient = new double[axes.length];
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] =
          (function.applyAsDouble(Vectors.plus(centre, Vectors.times(DIFFERENCE, axes[i]))) - value)
              / DIFFERENCE;
    }
    return gradient;
  }
}
