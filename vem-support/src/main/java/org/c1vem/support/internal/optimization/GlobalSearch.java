package org.c1vem.support.internal.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.c1vem.support.internal.math.Vectors;

/** Goes on from a local search, to the largest value on the whole unit cube. */
final class GlobalSearch {
  /** A budget, after which sampling takes over. ControlSearchTest's formulas hold even with 30. */
  private static final int MOST_BOXES = 600;

  /**
   * A budget. Of the bumps that the lattice finds 15 to 26 times in 100, it finds 99 or more with
   * one or two parameters, about 65 with three or four, and 34 with six.
   */
  private static final int DENSE_POINTS = 3000;

  /** A free cap on the local searches from those points. */
  private static final int DENSE_CLIMBS = 12;

  /** A rough cost of one interval bound, in values. It only shares out the budget. */
  private static final int BOUND_COST = 30;

  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13};

  /** A sub-box, with an upper bound on it and the axis along which to split it. */
  private record Box(double[] low, double[] high, double highest, int axis) {}

  private final LocalSearch ascent;
  private final int n;
  private final double tolerance;
  private int work;

  GlobalSearch(LocalSearch ascent, int dimension, double tolerance) {
    this.ascent = ascent;
    this.n = dimension;
    this.tolerance = tolerance;
  }

  int work() {
    return work + ascent.evaluations() / BOUND_COST;
  }

  /** Branches and bounds. Returns whether it has shown that the best is within the tolerance. */
  boolean bound(CubeBounds bounds) {
    PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.highest));
    double[] ones = Vectors.ones(n);
    open.add(box(bounds, new double[n], ones));
    while (open.element().highest > ascent.bestValue() + tolerance) {
      if (work > MOST_BOXES) {
        return false;
      }
      Box box = open.remove();
      double[] top = box.high.clone();
      double[] bottom = box.low.clone();
      top[box.axis] = (box.low[box.axis] + box.high[box.axis]) / 2;
      bottom[box.axis] = top[box.axis];
      open.add(box(bounds, box.low, top));
      open.add(box(bounds, bottom, box.high));
    }
    return true;
  }

  /** Takes the lesser of the natural interval bound and the mean-value form at Baumann's centre. */
  private Box box(CubeBounds bounds, double[] low, double[] high) {
    work++;
    double[][] ranges = bounds.on(low, high);
    double[] centre = Vectors.mean(low, high);
    double[] rises = new double[n];
    int axis = 0;
    for (int i = 0; i < n; i++) {
      double down = Math.max(0, -ranges[1 + i][0]);
      double up = Math.max(0, ranges[1 + i][1]);
      rises[i] = Double.POSITIVE_INFINITY;
      if (Double.isFinite(up + down)) {
        centre[i] = down == 0 ? high[i] : low[i] + (high[i] - low[i]) * up / (up + down);
        rises[i] = up * (high[i] - centre[i]);
      }
      boolean wider = high[i] - low[i] > high[axis] - low[axis];
      axis = rises[i] > rises[axis] || (rises[i] == rises[axis] && wider) ? i : axis;
    }
    // A slope's range may be wide because of another axis, so none is left far wider than the rest.
    for (int i = 0; i < n; i++) {
      boolean matters = ranges[1 + i][0] < ranges[1 + i][1];
      axis = matters && high[i] - low[i] > 16 * (high[axis] - low[axis]) ? i : axis;
    }
    double best = ascent.bestValue();
    double value = ascent.evaluate(centre);
    if (value > best + tolerance) {
      ascent.climb(centre, value, Math.min(0.01, (high[axis] - low[axis]) / 4));
    }
    return new Box(low, high, Math.min(ranges[0][1], value + Arrays.stream(rises).sum()), axis);
  }

  /** Climbs from the best of many points of a Kronecker sequence. */
  void sample(int variant) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < DENSE_POINTS; k++) {
      double[] t = new double[n];
      for (int i = 0; i < n; i++) {
        double turns = ((double) variant * DENSE_POINTS + k) * Math.sqrt(PRIMES[i]);
        t[i] = turns - Math.floor(turns);
      }
      points.add(t);
    }
    ascent.climbFromBest(
        points, DENSE_CLIMBS, Math.min(0.02, 0.25 * Math.pow(DENSE_POINTS, -1.0 / n)));
  }
}
