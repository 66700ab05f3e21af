package org.c1vem.api.form;

import java.util.Optional;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;

/**
 * An integrand F(x, t, u, ∇u, ∇²u), point by point, with any weight already in it. It is given as
 * the linear equation Lu = f that agrees with F = 0 to first order at u.
 */
@FunctionalInterface
public interface Equation {
  /**
   * Returns the linearisation at u: A = ∂F/∂∇²u, b = ∂F/∂∇u, c = −∂F/∂u, and the f for which Lu − f
   * is F. With controls those are the coefficients of the optimal one. For a linear problem they
   * must not depend on u.
   */
  Coefficients at(Site site, Jet u);

  /** Returns false where b and c vanish. The host then saves projecting u and its gradient. */
  default boolean hasLowerOrderTerms() {
    return true;
  }

  /** Returns the Cordes constant of coefficients from {@link #at}, to report; NaN for none. */
  default double mu(Coefficients coefficients) {
    return Double.NaN;
  }

  /** Returns the λ of that Cordes condition, to report; 0 for none. */
  default double lambda() {
    return 0;
  }

  /** Returns the review of this solve, if the equation only approximates the problem's. */
  default Optional<Review> review() {
    return Optional.empty();
  }
}
