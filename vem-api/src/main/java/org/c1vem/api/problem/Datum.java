package org.c1vem.api.problem;

/** A part of the equation A : ∇²u + b · ∇u − c u = f. Later releases may add constants. */
public enum Datum {
  /** f. */
  SOURCE,
  /** A. */
  DIFFUSION,
  /** b. */
  DRIFT,
  /** c. */
  DISCOUNT
}
