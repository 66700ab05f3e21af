package org.c1vem.core.internal.stationary;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.c1vem.api.ComputationException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.drivers.Iterate;
import org.c1vem.core.internal.drivers.Jacobian;
import org.c1vem.core.internal.drivers.LinearDriver;
import org.c1vem.core.internal.drivers.NewtonDriver;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The degrees of freedom of a solution, and what they cost.
 *
 * @param iterations Newton's steps, and 1 for a linear problem
 */
public record StationarySolve(
    double[] dofs, int iterations, double assemblySeconds, double solveSeconds) {
  /** Above the 10 steps that hjb1 needs at most (docs/control.md), so it catches only a stall. */
  private static final int REVIEW_EVERY = 12;

  /**
   * Where u = 0, changes are measured against this share of a typical solution U. Round-off εU is
   * then a relative change of 2e-10, below Newton's tolerance.
   */
  private static final double NEGLIGIBLE = 1e-6;

  /** Takes a function near the solution, if one is known. Collective. */
  public static StationarySolve of(StationaryProblem posed, double @Nullable [] guess) {
    Setup setup = posed.setup();
    Configuration config = setup.config();
    double negligible = NEGLIGIBLE * typicalResponse(setup.problem(), posed.space());
    Iterate u = new Iterate(posed.operator(), guess, negligible);
    long start = System.nanoTime();
    double assemblyBefore = posed.assembly().seconds();
    if (posed.operator().unknownCount() > 0) {
      config.progress("ordering " + posed.operator().unknownCount() + " unknowns");
      try (Jacobian jacobian = new Jacobian(posed.operator(), config.solver())) {
        if (setup.problem().isLinear()) {
          LinearDriver.solve(u, jacobian, config::progress);
        } else {
          iteratePolicy(posed, u, jacobian);
        }
        checkCoercivity(setup, jacobian);
      }
    }
    double assembly = posed.assembly().seconds() - assemblyBefore;
    int iterations = setup.problem().isLinear() ? 1 : u.steps();
    double total = (double) (System.nanoTime() - start) * 1e-9;
    return new StationarySolve(u.dofs(), iterations, assembly, total - assembly);
  }

  private static void iteratePolicy(StationaryProblem posed, Iterate u, Jacobian jacobian) {
    Configuration config = posed.setup().config();
    IntConsumer beforeStep =
        step -> {
          if (step % REVIEW_EVERY == 0) {
            review(posed, u, false);
          }
          config.progress("policy iteration " + step);
        };
    do {
      if (!NewtonDriver.solve(u, jacobian, config.options().maxIterations(), beforeStep)) {
        throw new ComputationException(
            String.format(
                "%s: policy iteration did not converge in %s iterations. The relative changes were %s. Allow more iterations if they are falling;"
                    + " if they are not, a finer mesh may help, above all under a strong drift, or a larger beta",
                posed.setup().problem().name(), u.steps(), u.history()));
      }
    } while (review(posed, u, true));
  }

  /**
   * Shows the iterate to the equation's review, and returns whether that has changed the equation.
   */
  private static boolean review(StationaryProblem posed, Iterate u, boolean converged) {
    Setup setup = posed.setup();
    Optional<Review> review = setup.form().equation().flatMap(Equation::review);
    review.ifPresent(any -> setup.config().progress("checking the controls"));
    return review.isPresent()
        && review
            .get()
            .inspect(new ReviewedIterate(setup, posed.space().function(u.dofs()), converged));
  }

  private static void checkCoercivity(Setup setup, Jacobian jacobian) {
    double beta = setup.config().options().beta();
    if ((beta < 1 || !setup.config().has(Form.Trait.STABLE_WHEN_INDEFINITE))
        && jacobian.foundIndefinite()) {
      setup.warn(
          Warning.Kind.INDEFINITE_SYSTEM,
          "beta = "
              + Messages.number(beta)
              + " is below the critical value: the symmetric part of the system is not positive definite, so the scheme may be unstable. vem verify finds that value; or leave beta alone and try --method robust");
    }
  }

  /** Returns the size |f| / (c + a₁₁/L²) of u: its median over the controls of a few cells. */
  private static double typicalResponse(Problem problem, Space space) {
    Mesh mesh = space.mesh();
    double length = space.length();
    double[] sizes =
        Spread.of(mesh.cellCount(), 15)
            .mapToObj(c -> Site.of(c, mesh.cell(c).exactRule(2).point(0)))
            .flatMap(site -> problem.policy().samples(site).stream())
            // Bad data are left for the assembly to report.
            .filter(k -> k.a().length > 0 && k.a()[0].length > 0)
            .mapToDouble(k -> Math.abs(k.f() / (k.c() + k.a()[0][0] / (length * length))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }
}
