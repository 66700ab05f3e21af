package org.c1vem.core.internal.drivers;

/** A small term C(u) in the constraints u = Zx + lift + C(u), which the Jacobian leaves out. */
public interface ImplicitLift {
  /** Returns the entries of C(u) that can differ from 0, weighted as in the operator's norm. */
  double[] at(double[] u);

  /** Adds such entries to u, and returns the change in the residual. Collective. */
  double[] addTo(double[] u, double[] entries);

  /** Tells the user what it means that the fixed point was missed by a relative error. */
  String failure(double error);
}
