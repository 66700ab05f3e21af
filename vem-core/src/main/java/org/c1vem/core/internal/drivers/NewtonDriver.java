package org.c1vem.core.internal.drivers;

import java.util.function.IntConsumer;

/** Newton's method. Where F is a maximum it is semismooth Newton, which is policy iteration. */
public final class NewtonDriver {
  /** The relative change at which to stop: √ε, since for a smooth F the next is about ε. */
  private static final double TOLERANCE = 1e-8;

  /** The implicit lift is updated only below this change. A free choice, far above TOLERANCE. */
  private static final double NEAR = 1e-2;

  /** The implicit lift is solved to this share of the last change; at TOLERANCE that is 1e-11. */
  private static final double FORCING = 1e-3;

  private NewtonDriver() {}

  /**
   * Takes steps in place, and returns whether they have converged. Collective.
   *
   * @param mostSteps counts the iterate's earlier steps too
   * @param beforeStep is told the number of each step, from 1
   */
  public static boolean solve(Iterate u, Jacobian jacobian, int mostSteps, IntConsumer beforeStep) {
    double change = Double.POSITIVE_INFINITY;
    // The first step may be linearised at 0, so its size proves nothing.
    while (u.operator.unknownCount() > 0 && (change > TOLERANCE || u.steps() < 2)) {
      if (u.steps() >= mostSteps) {
        return false;
      }
      beforeStep.accept(u.steps() + 1);
      double[] residual = u.residual(jacobian.cleared());
      jacobian.factor();
      change = u.correct(jacobian.solve(residual, Iterate.STEP_TOLERANCE));
      if (change < NEAR && u.implicitLift.isPresent()) {
        double tolerance = Math.max(LinearDriver.TARGET, FORCING * change);
        change = Math.max(change, u.implicitLift.get().run(u, jacobian, tolerance).before());
      }
    }
    return true;
  }
}
