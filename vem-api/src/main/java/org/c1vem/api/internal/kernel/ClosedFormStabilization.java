package org.c1vem.api.internal.kernel;

import org.c1vem.api.element.LocalSpace;

/** A stabilisation that, on some spaces, knows its form on the remainders without a product. */
public interface ClosedFormStabilization {
  /** Returns whether {@link #onRemainders} serves a space. */
  boolean hasClosedForm(LocalSpace space);

  /** Returns the matrix of factor · s(u − Π*u, v − Π*v). */
  double[] onRemainders(LocalSpace space, double factor);
}
