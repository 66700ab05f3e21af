package org.c1vem.core.internal.assembly;

import java.util.Optional;
import java.util.function.Consumer;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Terms;

/**
 * A sum of terms on the cells and on the sides of the boundary. Both parts are called from several
 * threads at once.
 *
 * @param auxiliary what multilevel solvers precondition it as, if that is known
 */
public record WeakForm(
    Consumer<Terms> onCells,
    Optional<Consumer<SideTerms>> onSides,
    Optional<AuxiliaryOperator> auxiliary) {
  /** A second-order operator that is near the form on smooth functions, or whose square is. */
  public record AuxiliaryOperator(Equation equation, boolean squared) {}

  public static WeakForm of(Consumer<Terms> onCells) {
    return new WeakForm(onCells, Optional.empty(), Optional.empty());
  }

  public WeakForm withSides(Consumer<SideTerms> terms) {
    return new WeakForm(onCells, Optional.of(terms), auxiliary);
  }

  public WeakForm withAuxiliary(Equation equation, boolean squared) {
    return new WeakForm(onCells, onSides, Optional.of(new AuxiliaryOperator(equation, squared)));
  }
}
