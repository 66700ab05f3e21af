package org.c1vem.support.internal.optimization;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.c1vem.support.internal.math.Vectors;

/**
 * Local maximisation on the unit cube, without derivatives. Each round fits a quadratic to a small
 * stencil and tries its maximum: Newton's method where the function is smooth, and a pattern search
 * at a kink, which the {@link EllipsoidMethod} finishes. It runs at every quadrature point, where a
 * general optimiser's set-up would cost more than the whole search.
 */
final class LocalSearch {
  /** Caps on the rounds and on backtracking. PoliciesTest holds with 25 rounds, or one trial. */
  private static final int MAX_ROUNDS = 200;

  private static final int MAX_HALVINGS = 6;

  /** After so many runs of the ellipsoid method, a free cap, only the best point gets another. */
  private static final int FREE_RUNS = 3;

  /** The last stencil width: near ε^(1/3). PoliciesTest holds from 1e-8 to 1e-3. */
  private static final double FINE = 2e-5;

  /** 450ε: a narrower stencil has under three digits in its offsets. */
  private static final double FINEST = 1e-13;

  /** 4.5ε: a smaller relative gain is the rounding of the values. */
  private static final double ROUND_OFF = 1e-15;

  private final int n;
  private final ToDoubleFunction<double[]> function;
  private final double[] gradient;
  private final double[][] hessian;

  private double[] best;
  private double bestValue = Double.NEGATIVE_INFINITY;
  private double[] current;
  private double currentValue;
  private double scale;
  private boolean failed;
  private int evaluations;
  private int ellipsoidRuns;

  LocalSearch(int dimension, ToDoubleFunction<double[]> function) {
    this.n = dimension;
    this.function = function;
    this.gradient = new double[n];
    this.hessian = new double[n][n];
    this.best = new double[n];
    this.current = best;
  }

  /** Returns the best point evaluated so far, or the first whose value was not finite. */
  double[] best() {
    return best;
  }

  double bestValue() {
    return bestValue;
  }

  double evaluate(double[] point) {
    if (failed) {
      return Double.NaN;
    }
    evaluations++;
    double value = function.applyAsDouble(point);
    failed = !Double.isFinite(value);
    if (failed || value > bestValue) {
      best = point;
      bestValue = value;
    }
    if (value > currentValue) {
      current = point;
      currentValue = value;
    }
    scale = Math.max(scale, Math.abs(value));
    return value;
  }

  int evaluations() {
    return evaluations;
  }

  /**
   * Climbs from some of the highest of the given points, leaving out those next to a higher one.
   */
  void climbFromBest(List<double[]> points, int climbs, double firstStep) {
    double[] values = points.stream().mapToDouble(this::evaluate).toArray();
    for (int climb = 0; climb < climbs && values.length > 0; climb++) {
      int top = 0;
      for (int i = 1; i < values.length; i++) {
        top = values[i] > values[top] ? i : top;
      }
      if (!Double.isFinite(values[top])) {
        return;
      }
      double[] start = points.get(top);
      climb(start, values[top], firstStep);
      for (int i = 0; i < values.length; i++) {
        boolean near = Vectors.distance(points.get(i), start) < 4 * firstStep;
        values[i] = near ? Double.NEGATIVE_INFINITY : values[i];
      }
    }
  }

  void climb(double[] start, double startValue, double firstStep) {
    current = start;
    currentValue = startValue;
    boolean smooth = reachesSmoothMaximum(firstStep);
    boolean converged =
        smooth || n == 1 || (ellipsoidRuns >= FREE_RUNS && currentValue < bestValue);
    for (double radius = 2 * firstStep; radius < 8 && !converged && !failed; radius *= 4) {
      double[] from = current;
      ellipsoidRuns++;
      // Its differences over 1e-4 of an axis magnify round-off by 1e4.
      EllipsoidMethod.maximize(this::evaluate, from, radius, 1e4 * ROUND_OFF * scale);
      converged = Vectors.distance(from, current) < radius / 2;
    }
  }

  private boolean reachesSmoothMaximum(double firstStep) {
    double h = firstStep;
    for (int round = 0; round < MAX_ROUNDS && h > FINEST && !failed; round++) {
      double[] x = current;
      double value = currentValue;
      fit(x, value, h);
      double stencilValue = currentValue;
      double[] step = modelStep(x, 2 * firstStep);
      boolean flat = Vectors.dot(gradient, step) <= ROUND_OFF * scale;
      if (!flat) {
        searchLine(x, step, h);
      }
      boolean gained = currentValue - value > ROUND_OFF * scale;
      if (flat && !gained && h <= FINE) {
        // At a kink the steps shrink until any slope looks flat.
        return h > 1e-3 * FINE;
      }
      if (flat && !gained) {
        h = FINE;
      } else if (currentValue > stencilValue) {
        h = Math.max(h / 16, Math.min(h, Vectors.distance(x, current) / 4));
      } else {
        h = gained ? Math.min(firstStep, 2 * h) : h / 4;
      }
    }
    return false;
  }

  /** Interpolates by a quadratic, with one-sided differences next to a side. */
  private void fit(double[] x, double value, double h) {
    double[] offset = new double[n];
    double[] rise = new double[n];
    for (int i = 0; i < n; i++) {
      double a = x[i] + h <= 1 ? h : -h;
      double b = x[i] - a >= 0 && x[i] - a <= 1 ? -a : 2 * a;
      offset[i] = a;
      rise[i] = evaluate(moved(x, i, a)) - value;
      hessian[i][i] = 2 * (rise[i] / a - (evaluate(moved(x, i, b)) - value) / b) / (a - b);
      gradient[i] = rise[i] / a - hessian[i][i] * a / 2;
      for (int j = 0; j < i; j++) {
        double both = evaluate(moved(moved(x, i, a), j, offset[j])) - value;
        hessian[i][j] = (both - rise[i] - rise[j]) / (a * offset[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  /**
   * The projected Newton step, in the parameters that are not at an active bound. A pivot of the
   * wrong sign is replaced, so that the step ascends, and is no longer than about the reach.
   */
  private double[] modelStep(double[] x, double reach) {
    double[] step = gradient.clone();
    boolean[] active = new boolean[n];
    for (int i = 0; i < n; i++) {
      active[i] = gradient[i] < 0 ? x[i] == 0 : x[i] == 1;
      if (!active[i]) {
        double pivot = Math.max(Math.abs(hessian[i][i]), Math.abs(step[i]) / reach);
        hessian[i][i] = -Math.max(pivot, Double.MIN_NORMAL);
        for (int j = i + 1; j < n; j++) {
          double factor = hessian[j][i] / hessian[i][i];
          step[j] -= factor * step[i];
          for (int k = i + 1; k < n; k++) {
            hessian[j][k] -= factor * hessian[i][k];
          }
        }
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        step[i] += hessian[i][j] * step[j];
      }
      step[i] = active[i] ? 0 : -step[i] / hessian[i][i];
    }
    return Vectors.isFinite(step) ? step : new double[n];
  }

  private void searchLine(double[] x, double[] step, double h) {
    double before = currentValue;
    double length = 1;
    for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
      double[] point = new double[n];
      for (int i = 0; i < n; i++) {
        point[i] = clamped(x[i] + length * step[i]);
      }
      if (evaluate(point) > before || Vectors.distance(x, point) <= h) {
        return;
      }
    }
  }

  private static double[] moved(double[] x, int axis, double offset) {
    double[] point = x.clone();
    point[axis] = clamped(x[axis] + offset);
    return point;
  }

  private static double clamped(double t) {
    return Math.max(0, Math.min(1, t));
  }
}
