package org.c1vem.api.element;

import org.c1vem.api.Plugin;
import org.ejml.data.DMatrixRMaj;

/**
 * The stabilisation form s_h,K. On the functions v − Π*v it must lie between c_* ‖Δ·‖² and c^* |·|²
 * in H²(K), with constants that do not depend on the cell's size.
 */
public interface Stabilization extends Plugin {
  /**
   * Returns the symmetric matrix of s_h,K at β = 1, on the degrees of freedom. The host multiplies
   * it by β and applies it to u − Π*u and v − Π*v.
   */
  DMatrixRMaj matrix(LocalSpace space);

  /** Returns whether {@link #onRemainders} serves a space. */
  default boolean hasClosedForm(LocalSpace space) {
    return false;
  }

  /**
   * Returns a new matrix of factor · s(u − Π*u, v − Π*v), by a formula that is faster than the
   * host's product with {@link #matrix}. It is asked only where {@link #hasClosedForm} is true.
   */
  default DMatrixRMaj onRemainders(LocalSpace space, double factor) {
    throw new UnsupportedOperationException(name() + " has no closed form");
  }
}
