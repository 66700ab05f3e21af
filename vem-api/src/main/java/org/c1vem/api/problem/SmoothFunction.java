package org.c1vem.api.problem;

/** A function known with its derivatives: the boundary data g, or an exact solution. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value, gradient and Hessian at a point. */
  Jet at(double[] point);
}
