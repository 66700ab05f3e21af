package org.c1vem.api.internal.control;

import java.util.Optional;
import java.util.function.Supplier;

/** A policy whose search may miss the best control, and can be checked. */
public interface Searching {
  /** Returns whether the controls are a continuum; a list is searched in full. */
  boolean mayMiss();

  /** See {@link ControlRegion#audit}. */
  Audit audit(State at, double lambda, Optional<CubeBounds> bounds, double tolerance, int variant);

  /** Returns the bounds of the objective γ(Lu − f), with the sign that makes the best largest. */
  default Optional<CubeBounds> bounds(State at, double lambda) {
    return Optional.empty();
  }

  /** Returns whether the data are known to have a feature in x that samples of a cell may miss. */
  default boolean isRough(int cell, Supplier<double[][]> hull) {
    return false;
  }

  /** Returns the same policy, but one that also climbs from these controls. */
  Searching seeded(Seeds seeds);
}
