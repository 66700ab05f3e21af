package org.c1vem.tck;

import org.c1vem.api.Plugin;
import org.c1vem.api.element.Stabilization;
import org.c1vem.core.Scheme;

/**
 * The specification of a {@link Stabilization}: its kernel, symmetry, scaling and invariance on
 * random cells, then the patch test, discrete coercivity and the convergence rate.
 */
public abstract class StabilizationTck extends SchemeTck {
  /** For subclasses. */
  protected StabilizationTck() {}

  /** Returns the stabilisation under test. */
  protected abstract Stabilization stabilization();

  @Override
  final Plugin plugin() {
    return stabilization();
  }

  @Override
  final void install(Scheme.Builder scheme) {
    scheme.stabilization(stabilization());
  }
}
