package org.c1vem.generators.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;

/** The geometry of the sets on which functions vanish. */
public final class Levels {
  private static final int MOST_STEPS = 60;

  private Levels() {}

  /** Returns φ/|∇φ|: to first order the distance from φ = 0, negative inside. It may be NaN. */
  public static double distance(SmoothFunction level, double[] x) {
    Jet jet = level.at(x);
    return jet.value() / Vectors.norm(jet.gradient());
  }

  /** Returns the outward unit normal of the level line or surface through a point. */
  public static double[] normal(SmoothFunction level, double[] x) {
    return Vectors.unit(level.at(x).gradient());
  }

  /** Returns the function whose zero set is the plane through a point with the given normal. */
  public static SmoothFunction plane(double[] through, double[] normal) {
    double[][] flat = new double[normal.length][normal.length];
    return x -> Jet.of(Vectors.dot(normal, Vectors.minus(x, through)), normal, flat);
  }

  /**
   * Returns a point near the given one at which all the functions vanish, by the shortest Newton
   * steps. A function whose zero set is tangent to those before it is passed over.
   *
   * @param reach how far to look
   */
  public static Optional<double[]> foot(List<SmoothFunction> levels, double[] x, double reach) {
    double[] point = x.clone();
    double roundOff = 4 * Math.ulp(Vectors.norm(x) + reach);
    for (int i = 0; i < MOST_STEPS && Vectors.distance(point, x) <= reach; i++) {
      double[] step = newtonStep(levels, point);
      Vectors.addScaled(point, 1, step);
      // The next step would be about the square of this one.
      if (Vectors.norm(step) <= Math.max(1e-10 * reach, roundOff)) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  private static double[] newtonStep(List<SmoothFunction> levels, double[] point) {
    double[] step = new double[point.length];
    List<double[]> taken = new ArrayList<>();
    for (SmoothFunction level : levels) {
      Jet jet = level.at(point);
      double[] across = jet.gradient().clone();
      taken.forEach(unit -> Vectors.addScaled(across, -Vectors.dot(across, unit), unit));
      if (!taken.isEmpty() && Vectors.norm(across) < 1e-3 * Vectors.norm(jet.gradient())) {
        continue;
      }
      double left = jet.value() + Vectors.dot(jet.gradient(), step);
      Vectors.addScaled(step, -left / Vectors.dot(across, across), across);
      taken.add(Vectors.unit(across));
    }
    return step;
  }
}
