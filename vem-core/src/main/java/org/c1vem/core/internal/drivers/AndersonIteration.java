package org.c1vem.core.internal.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fixed point of an {@link ImplicitLift} by Anderson acceleration, with the factors at
 * hand.
 */
final class AndersonIteration {
  /** Enough to reach the linear driver's target at a contraction of 0.65 a step. */
  private static final int MOST_STEPS = 60;

  /** About √ε: each solve's tolerance, and so the cut-off for the history's singular values. */
  private static final double NOISE = 1e-8;

  /** A mismatch below ten times that, which has not halved in so many steps, is round-off. */
  private static final int STAGNANT_STEPS = 5;

  /** The relative size of C(u) less what u holds of it, at the start and at the end. */
  record Mismatch(double before, double after) {}

  private final ImplicitLift lift;
  private double @Nullable [] applied;

  AndersonIteration(ImplicitLift lift) {
    this.lift = lift;
  }

  String failure(double error) {
    return lift.failure(error);
  }

  /** Lowers the mismatch to a tolerance, if it can. Collective. */
  Mismatch run(Iterate u, Jacobian jacobian, double tolerance) {
    List<double[]> targets = new ArrayList<>();
    List<double[]> mismatches = new ArrayList<>();
    double[] sizes = new double[MOST_STEPS + 1];
    for (int step = 0; ; step++) {
      double[] target = lift.at(u.dofs());
      double[] held = applied == null ? new double[target.length] : applied;
      double[] mismatch = Vectors.minus(target, held);
      sizes[step] = u.relative(Arrays.stream(mismatch).map(Math::abs).max().orElse(0));
      boolean stagnates =
          step >= STAGNANT_STEPS
              && sizes[step] < 10 * NOISE
              && sizes[step] > sizes[step - STAGNANT_STEPS] / 2;
      if (!(sizes[step] > tolerance) || stagnates || step == MOST_STEPS) {
        return new Mismatch(sizes[0], sizes[step]);
      }
      targets.add(target);
      mismatches.add(mismatch);
      applied = mixed(targets, mismatches);
      double[] load = lift.addTo(u.dofs(), Vectors.minus(applied, held));
      Vectors.addScaled(u.dofs(), 1, u.operator.expand(jacobian.solve(load, NOISE)));
    }
  }

  /** Returns the affine combination of the targets whose mismatches combine to the least. */
  private static double[] mixed(List<double[]> targets, List<double[]> mismatches) {
    int last = targets.size() - 1;
    double[] mixed = targets.get(last).clone();
    if (last == 0) {
      return mixed;
    }
    double[] lengths =
        Vectors.of(
            last,
            j -> Vectors.distance(mismatches.get(j + 1), mismatches.get(j)) + Double.MIN_NORMAL);
    double[][] rows = new double[mixed.length][last];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < last; j++) {
        rows[i][j] = (mismatches.get(j + 1)[i] - mismatches.get(j)[i]) / lengths[j];
      }
    }
    double[] weights = LeastSquares.shortest(rows, mismatches.get(last), NOISE);
    for (int j = 0; j < last; j++) {
      Vectors.addScaled(
          mixed, -weights[j] / lengths[j], Vectors.minus(targets.get(j + 1), targets.get(j)));
    }
    return mixed;
  }
}
