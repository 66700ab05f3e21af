package org.c1vem.api.form;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.problem.Site;

/**
 * Collects the terms of a form on one cell K; the host derives the matrix and the residual from
 * them. Q is the scheme's quadrature. Only the host implements this, and later releases may add
 * methods.
 */
public interface Terms {
  /** Returns the space on K, or on a translate of it. */
  LocalSpace space();

  /**
   * Returns the point of Q nearest to K's barycentre, for a form that depends on the data there.
   */
  Site site();

  /** Adds Q[trial(u) · test(v)]. */
  void add(Operator trial, Operator test);

  /** Adds Q[(Lu − f) · test(v)]. */
  void add(Equation equation, Operator test);

  /** Adds Q[f · test(v)] to the right-hand side. */
  void load(ToDoubleFunction<Site> f, Operator test);

  /** Adds factor · β s(u − Π*u, v − Π*v). */
  void stabilize(double factor);
}
