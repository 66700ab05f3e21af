package org.c1vem.api.element;

import java.util.List;
import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.SmoothFunction;

/** An interpolation operator I_h into V_h (the paper's section 5.5), which gives g_I. */
public interface Interpolation extends Plugin {
  /**
   * Returns the degrees of freedom of I_h v on one entity, in the order of the layout. The value
   * and the gradient of v are finite; its Hessian need not be.
   */
  double[] dofs(SmoothFunction v, Request request);

  /**
   * One vertex, edge, face or cell, with its surroundings. Only the host implements this, and later
   * releases may add methods.
   */
  interface Request {
    /** Returns the entity. */
    Polytope entity();

    /** Returns the element's degrees of freedom. */
    DofLayout layout();

    /** Returns the consistency order m. */
    int order();

    /**
     * Returns the sides (edges in 2D, faces in 3D) that contain the entity. For an entity on ∂Ω
     * these are only the sides on ∂Ω, and for a cell there are none.
     */
    List<Polytope> sides();

    /** Returns whether the entity lies on ∂Ω. */
    boolean onBoundary();
  }
}
