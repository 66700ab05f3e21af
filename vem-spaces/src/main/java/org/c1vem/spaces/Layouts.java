package org.c1vem.spaces;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.spaces.internal.SpaceDefinition;

/** Ready-made degrees of freedom. */
public final class Layouts {
  private Layouts() {}

  /**
   * Returns those of the paper's definitions 5.1 and 5.2, in 2D or 3D, at an order m ≥ 2.
   *
   * <pre>
   * vertex:      v, ∂v/∂x, ∂v/∂y (, ∂v/∂z)
   * edge, face:  moments of v to degree m − 4, then of each normal derivative to degree m − 3
   * cell:        moments of v to degree m − 4
   * </pre>
   */
  public static DofLayout paper(int dimension, int order) {
    if (dimension < 2 || dimension > 3 || order < 2) {
      throw new InvalidInputException(
          "the paper's layout needs 2D or 3D and an order of at least 2, not %sD and %s"
              .formatted(dimension, order));
    }
    return SpaceDefinition.paper(dimension, order).layout();
  }
}
