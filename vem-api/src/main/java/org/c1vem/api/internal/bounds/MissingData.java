package org.c1vem.api.internal.bounds;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;

/** Stands for g in a problem that has data on named sides only. */
public final class MissingData implements SmoothFunction {
  @Override
  public Jet at(double[] point) {
    throw new InvalidInputException("g is given on the named sides only");
  }
}
