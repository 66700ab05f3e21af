package org.c1vem.api.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;

/**
 * A box of parameters. The search samples a lattice, and climbs from the best of its local maxima.
 * The lattice keeps off the sides, where a parameter often has no effect (the angle, at radius 0),
 * so that a climb from there would be blind to it.
 */
final class ControlBox implements ControlSet {
  /** Lattice points per axis, by the number of parameters. */
  private static final int[] RESOLUTION = {0, 32, 12, 7, 5, 4, 3};

  private static final int MAX_CLIMBS = 8;

  private final double[] lower;
  private final double[] upper;
  private final int resolution;
  private final List<double[]> lattice;
  private final List<double[]> corners;

  ControlBox(double[] lower, double[] upper) {
    int n = lower.length;
    if (n < 1 || n >= RESOLUTION.length || upper.length != n) {
      throw new InvalidInputException(
          "a box of controls needs two corners with 1 to "
              + (RESOLUTION.length - 1)
              + " parameters each");
    }
    for (int i = 0; i < n; i++) {
      if (!(lower[i] <= upper[i]) || !Double.isFinite(upper[i] - lower[i])) {
        throw new InvalidInputException(
            "the box of controls from "
                + Messages.point(lower)
                + " to "
                + Messages.point(upper)
                + " is empty or unbounded");
      }
    }
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.resolution = RESOLUTION[n];
    this.lattice = unitLattice(resolution, 0.5, resolution);
    this.corners = unitLattice(2, 0, 1);
  }

  @Override
  public List<double[]> samples() {
    int count = lower.length == 1 ? 17 : lower.length == 2 ? 7 : 3;
    return unitLattice(count, 0, count - 1).stream().map(this::control).toList();
  }

  @Override
  public double[] maximize(ToDoubleFunction<double[]> objective) {
    Ascent ascent = new Ascent(lower.length, t -> objective.applyAsDouble(control(t)));
    double[] values = new double[lattice.size()];
    Arrays.setAll(values, i -> ascent.evaluate(lattice.get(i)));
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (isPeak(values, i)) {
        peaks.add(i);
      }
    }
    peaks.sort(Comparator.comparingDouble(i -> -values[i]));
    double step = 0.4 / resolution;
    for (int peak : peaks.subList(0, Math.min(MAX_CLIMBS, peaks.size()))) {
      ascent.climb(lattice.get(peak), values[peak], step);
    }
    for (double[] corner : corners) {
      double best = ascent.bestValue();
      double value = ascent.evaluate(corner);
      if (value > best) {
        ascent.climb(corner, value, step);
      }
    }
    return control(ascent.best());
  }

  /** Of neighbours with equal values, the first is the peak. */
  private boolean isPeak(double[] values, int index) {
    for (int stride = 1; stride < values.length; stride *= resolution) {
      int place = index / stride % resolution;
      if ((place > 0 && values[index - stride] >= values[index])
          || (place < resolution - 1 && values[index + stride] > values[index])) {
        return false;
      }
    }
    return true;
  }

  /** The points of the unit cube whose coordinates are (k + offset) / divisor, for k &lt; count. */
  private List<double[]> unitLattice(int count, double offset, int divisor) {
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < Math.pow(count, lower.length); index++) {
      double[] point = new double[lower.length];
      for (int i = 0, rest = index; i < point.length; i++, rest /= count) {
        point[i] = (rest % count + offset) / divisor;
      }
      points.add(point);
    }
    return points;
  }

  private double[] control(double[] t) {
    double[] control = new double[t.length];
    for (int i = 0; i < t.length; i++) {
      control[i] = t[i] == 1 ? upper[i] : lower[i] + t[i] * (upper[i] - lower[i]);
    }
    return control;
  }
}
