package org.c1vem.core.internal.drivers;

import java.util.function.Consumer;
import org.c1vem.api.ComputationException;
import org.c1vem.support.internal.text.Messages;

/**
 * Solves a linear problem by iterative refinement. The steps after the first remove the matrix's
 * round-off, of size ε/h⁴, and measure the forward error, so no solver's result is taken on trust.
 */
public final class LinearDriver {
  /** The relative error that is aimed at: the residual's own round-off ε/h², at h = 1/200. */
  static final double TARGET = 1e-11;

  /** With {@link Iterate#STEP_TOLERANCE} before it, one such step reaches the target. */
  private static final double REFINEMENT_TOLERANCE = 1e-5;

  /** Enough for steps that gain one digit each. */
  private static final int MOST_STEPS = 12;

  /** About √ε, half the digits: an error above this gets a warning. */
  private static final double INACCURATE = 1e-8;

  /** ε^(1/4): an error above this is refused. */
  private static final double USELESS = 1e-4;

  /** Ten times the mismatch that {@link AndersonIteration} may take for round-off. */
  private static final double LIFT_FAILED = 1e-6;

  private LinearDriver() {}

  /** Returns the solution, starting from the lift. */
  public static double[] solve(DiscreteOperator operator, Jacobian jacobian) {
    Iterate u = new Iterate(operator);
    solve(u, jacobian, step -> {});
    return u.dofs();
  }

  /**
   * Solves in place. Factors that the Jacobian has from an earlier solve are used again.
   * Collective.
   */
  public static void solve(Iterate u, Jacobian jacobian, Consumer<String> progress) {
    if (u.operator.unknownCount() == 0) {
      return;
    }
    progress.accept("assembling");
    double[] residual = u.residual(jacobian.isFactored() ? null : jacobian.cleared());
    progress.accept("solving");
    if (!jacobian.isFactored()) {
      jacobian.factor();
    }
    double first =
        u.correct(
            u.guessed
                ? jacobian.solve(residual, Iterate.STEP_TOLERANCE)
                : jacobian.solve(residual));
    if (u.implicitLift.isPresent()) {
      progress.accept("correcting the boundary values");
      double error = u.implicitLift.get().run(u, jacobian, TARGET).after();
      if (!(error < LIFT_FAILED)) {
        throw new ComputationException(u.implicitLift.get().failure(error));
      }
    }
    refine(u, jacobian, u.guessed ? first : 1);
  }

  private static void refine(Iterate u, Jacobian jacobian, double first) {
    for (double previous = first; ; ) {
      double change = u.correct(jacobian.solve(u.residual(null), REFINEMENT_TOLERANCE));
      // Errors shrink by about change / previous a step, so that times the change is left.
      if (change * Math.max(change / previous, REFINEMENT_TOLERANCE) <= TARGET) {
        return;
      }
      // A good guess makes the first step small, which says nothing of the rate.
      boolean stagnates = change > previous / 2 && (!u.guessed || u.steps() > 2);
      if (stagnates || u.steps() > MOST_STEPS) {
        reportStagnation(u, jacobian, change);
        return;
      }
      previous = change;
    }
  }

  private static void reportStagnation(Iterate u, Jacobian jacobian, double change) {
    String cause =
        String.format(
            "the solver '%s' leaves a relative error of about %s in the solution:"
                + " the system is too ill-conditioned (very small, thin or unequal cells, or an extreme beta), or the solver's tolerance is too loose",
            jacobian.solverName, Messages.number(change, 2));
    if (change > USELESS) {
      throw new ComputationException(cause + ". The corrections were " + u.history());
    }
    if (change > INACCURATE) {
      jacobian.warn(cause);
    }
  }
}
