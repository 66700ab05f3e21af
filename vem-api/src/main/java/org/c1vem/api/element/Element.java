package org.c1vem.api.element;

import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;

/**
 * An H²-conforming element: its degrees of freedom, and on each cell K its local space V_h,K ⊃ P_m.
 * The host derives the numbering, the boundary constraints and the interpolant from the layout.
 */
public interface Element extends Plugin {
  /** Returns the degrees of freedom at the consistency order m. */
  DofLayout layout(int dimension, int order);

  /**
   * Returns the local space on a cell. It must not depend on the cell's position, since translates
   * of a cell may share one space.
   *
   * @throws org.c1vem.api.InvalidInputException if the element does not exist on this shape
   */
  LocalSpace space(Polytope cell, int order);

  /**
   * Returns false if the space's own Hessians control all its functions but the affine ones. The
   * stabilisation is then {@code none}, unless the user names another.
   */
  default boolean needsStabilization() {
    return true;
  }

  /** Returns the least exactness of a rule that this element needs, for a user who names none. */
  default int quadratureDegree(int order) {
    return 0;
  }
}
