package org.c1vem.api.internal.control;

/** The policy of the Monge–Ampère equation, whose controls are kept from being degenerate. */
public interface Regularized {
  /** Returns the least eigenvalue that a control, of trace 1, may have. */
  double floor();

  /** Returns by how much the residual of the true equation differs. It is 0 off the floor. */
  double gap(State at);
}
