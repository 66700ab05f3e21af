package org.c1vem.api.form;

import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;

/** An equation Lu = f of second order, point by point, with any weight already in L and f. */
@FunctionalInterface
public interface Equation {
  /**
   * Returns the coefficients at a site. With controls, they are those of the control that is
   * optimal for u; without, they must not depend on u.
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
}
