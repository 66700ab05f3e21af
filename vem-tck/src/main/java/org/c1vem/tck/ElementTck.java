package org.c1vem.tck;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.Element;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;

/**
 * The specification of an {@link Element}: unisolvence, polynomial consistency, projector
 * idempotence, C¹ conformity, the degrees of freedom and Green's formulas, and with a stabilisation
 * all that {@link StabilizationTck} checks.
 */
public abstract class ElementTck extends SchemeTck {
  /** For subclasses. */
  protected ElementTck() {}

  /** Returns the element under test. */
  protected abstract Element element();

  @Override
  final Plugin plugin() {
    return element();
  }

  @Override
  final void install(Scheme.Builder scheme) {
    scheme.element(element());
  }

  @Property(seed = "5")
  final void unisolvence(@ForAll("randomCells") Polytope cell) {
    check(Assumption.UNISOLVENCE, cell);
  }

  @Property(seed = "6")
  final void polynomialConsistency(@ForAll("randomCells") Polytope cell) {
    check(Assumption.POLYNOMIAL_CONSISTENCY, cell);
  }

  @Property(seed = "7")
  final void projectorIdempotence(@ForAll("randomCells") Polytope cell) {
    check(Assumption.PROJECTOR_IDEMPOTENCE, cell);
  }

  @Property(seed = "8", tries = 12)
  final void c1Conformity(@ForAll("randomCells") Polytope cell) {
    check(Assumption.C1_CONFORMITY, cell);
  }

  @Property(seed = "14", tries = 12)
  final void degreesOfFreedom(@ForAll("randomCells") Polytope cell) {
    check(Assumption.DEGREES_OF_FREEDOM, cell);
  }

  @Property(seed = "15", tries = 12)
  final void greensFormulas(@ForAll("randomCells") Polytope cell) {
    check(Assumption.GREENS_FORMULAS, cell);
  }
}
