package org.c1vem.api.internal.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.internal.math.Vectors;

/**
 * The method of Nelder and Mead on the unit cube. Its simplex stretches along a sharp ridge in any
 * direction, where steps along the axes all lead down.
 */
final class RidgeWalk {
  private static final int STEPS_PER_AXIS = 120;
  private static final double SMALLEST = 1e-12;

  private record Corner(double[] point, double value) {}

  private final ToDoubleFunction<double[]> function;

  RidgeWalk(ToDoubleFunction<double[]> function) {
    this.function = function;
  }

  /** Walks uphill from a point. The function is to remember the best that it was asked for. */
  void walk(double[] start, double size) {
    int n = start.length;
    Corner[] corners = new Corner[n + 1];
    corners[n] = at(start);
    for (int i = 0; i < n; i++) {
      double[] point = start.clone();
      point[i] += start[i] < 0.5 ? size : -size;
      corners[i] = at(point);
    }
    for (int step = 0; step < STEPS_PER_AXIS * n; step++) {
      Arrays.sort(corners, Comparator.comparingDouble(corner -> -corner.value));
      if (Vectors.distance(corners[0].point, corners[n].point) < SMALLEST) {
        return;
      }
      double[] centre = Vectors.mean(Arrays.stream(corners, 0, n).map(Corner::point).toArray(double[][]::new));
      Corner mirrored = along(centre, corners[n], -1);
      if (mirrored.value > corners[n - 1].value) {
        Corner further = mirrored.value > corners[0].value ? along(centre, corners[n], -2) : mirrored;
        corners[n] = further.value > mirrored.value ? further : mirrored;
        continue;
      }
      Corner nearer = along(centre, corners[n], mirrored.value > corners[n].value ? -0.5 : 0.5);
      if (nearer.value > Math.max(mirrored.value, corners[n].value)) {
        corners[n] = nearer;
      } else {
        Corner best = corners[0];
        Arrays.setAll(corners, i -> i == 0 ? best : along(best.point, corners[i], 0.5));
      }
    }
  }

  private Corner along(double[] from, Corner to, double share) {
    return at(Vectors.plus(from, Vectors.times(share, Vectors.minus(to.point, from))));
  }

  /** Points outside count as worst; moving them onto a side would flatten the simplex for good. */
  private Corner at(double[] point) {
    boolean inside = Arrays.stream(point).allMatch(t -> t >= 0 && t <= 1);
    return new Corner(point, inside ? function.applyAsDouble(point) : Double.NEGATIVE_INFINITY);
  }
}
