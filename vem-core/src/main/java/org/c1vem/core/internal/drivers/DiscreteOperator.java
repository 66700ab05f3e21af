package org.c1vem.core.internal.drivers;

import java.util.Optional;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The equations F(u) = 0 for u = Zx + lift. A function u has all degrees of freedom of the mesh.
 * The unknowns x and the residuals have this process's entries, as in {@link SystemStructure}.
 * Methods that assemble or expand are collective.
 */
public interface DiscreteOperator {
  /** Returns the number of unknowns over all processes. */
  int unknownCount();

  /** Describes the Jacobian to a linear solver. The pattern is a new zero matrix. */
  SystemStructure structure();

  /** Returns the function whose unknowns are 0. Callers do not change it. */
  double[] lift();

  /** Returns Zx. */
  double[] expand(double[] x);

  /** Returns the function that meets the constraints, and has another's unknowns. */
  double[] constrain(double[] u);

  /** Returns a maximum norm of a function, in the unit of its values. */
  double norm(double[] u);

  /** Returns −F(u), and adds F′(u) to the given matrix. */
  double[] residual(double[] u, @Nullable DMatrixSparseCSC jacobian);

  /**
   * The same at the lift, with F linearised at 0. The lift falls to 0 across one cell, so its
   * derivatives are no place to linearise at.
   */
  double[] firstResidual(@Nullable DMatrixSparseCSC jacobian);

  /** Returns the part of the lift that depends on u, if there is one. */
  default Optional<ImplicitLift> implicitLift() {
    return Optional.empty();
  }
}
