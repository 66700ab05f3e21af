package org.c1vem.tck;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;

/**
 * The specification of an {@link Interpolation}: it is linear, keeps polynomials and zero boundary
 * values, and with it the scheme meets all that {@link StabilizationTck} checks.
 */
public abstract class InterpolationTck extends SchemeTck {
  /** For subclasses. */
  protected InterpolationTck() {}

  /** Returns the interpolation under test. */
  protected abstract Interpolation interpolation();

  /**
   * The default is the supported orders up to 3. Above those, the paper's stabilisation needs a
   * larger {@link #beta}.
   */
  @Override
  protected List<Integer> orders(int dimension) {
    return super.orders(dimension).stream().filter(order -> order <= 3).toList();
  }

  @Override
  final Plugin plugin() {
    return interpolation();
  }

  @Override
  final void install(Scheme.Builder scheme) {
    scheme.interpolation(interpolation());
  }

  @Property(seed = "31", tries = 12)
  final void interpolationConsistency(@ForAll("randomCells") Polytope cell) {
    check(Assumption.INTERPOLATION_CONSISTENCY, cell);
  }

  @Property(seed = "32", tries = 6)
  final void interpolationLinearity(@ForAll("randomCells") Polytope cell) {
    check(Assumption.INTERPOLATION_LINEARITY, cell);
  }

  @Property(seed = "33", tries = 12)
  final void zeroBoundaryValues(@ForAll("randomCells") Polytope cell) {
    check(Assumption.INTERPOLATION_BOUNDARY_VALUES, cell);
  }
}
