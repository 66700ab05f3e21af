package org.c1vem.support.internal.math;

/** When every solver takes a scaled matrix for singular, and what it then says. */
public final class Singularity {
  /** At this condition number κu reaches a tenth, for the unit round-off u. */
  public static final double CONDITION = 1e15;

  public static final String MESSAGE =
      "the matrix of the linear system is singular, or so nearly singular that double precision"
          + " gives no correct digit";

  private Singularity() {}
}
