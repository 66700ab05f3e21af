package org.c1vem.api.form;

import java.util.Optional;
import org.c1vem.api.element.LocalSpace;

/** A {@link Form} for one problem on one mesh. It is called from several threads at once. */
@FunctionalInterface
public interface PosedForm {
  /** States the form on one cell. */
  void addTerms(Terms terms);

  /** Returns the exactness of the rule at the order m, for a user who names none. */
  default int quadratureDegree(int order) {
    return 2 * order;
  }

  /**
   * Returns the problem's second-order equation, scaled so that A is near the identity, if that is
   * what this form solves. The host finds the optimal controls and the error bar from it.
   */
  default Optional<Equation> equation() {
    return Optional.empty();
  }

  /**
   * Returns true if, on smooth functions and at the order m, the form is near (f − Lu, v) for the L
   * of {@link #equation}. Otherwise multilevel solvers precondition it as (Δ − λ)².
   */
  default boolean actsAsSecondOrder(int order) {
    return false;
  }

  /**
   * Returns a cell's share of the squared H² error of the solution. The host adds the error in the
   * boundary data.
   */
  default double squaredEstimate(Residuals residuals) {
    return equation().map(residuals::ofEquation).orElse(0.0) + residuals.stabilization();
  }

  /**
   * What the solution leaves over on one cell. Only the host implements this, and later releases
   * may add methods.
   */
  interface Residuals {
    /** Returns the space on the cell, or on a translate of it. */
    LocalSpace space();

    /**
     * Returns the squared H² error that an equation shows. That is the integral of (Lu − f)²,
     * corrected where A is far from the identity or c is large.
     */
    double ofEquation(Equation equation);

    /** Returns β s(u − Π*u, u − Π*u). */
    double stabilization();
  }

  /**
   * Returns how many times more than {@link #equation} shows a cell's residual counts in the
   * values. The adaptive loop marks by that.
   */
  default double cellWeight(int cell) {
    return 1;
  }
}
