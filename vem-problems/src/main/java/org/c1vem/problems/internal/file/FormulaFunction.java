package org.c1vem.problems.internal.file;

import java.util.List;
import java.util.Optional;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.SideFormula;

/**
 * A file's formula in the coordinates, with its derivatives, its bounds and its limits on sides.
 */
final class FormulaFunction implements SmoothFunction {
  private final Bounds bounds;
  private final SmoothFunction function;

  FormulaFunction(Variables variables, Entry entry) {
    bounds = new FormulaBounds(variables, List.of(entry));
    function = new SideFormula(entry.formula(variables.scope), variables.smoothFunction(entry));
  }

  @Override
  public Jet at(double[] point) {
    return function.at(point);
  }

  @Override
  public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    return function.onSide(point, normal, gap, tilt);
  }

  @Override
  public Optional<Bounds> bounds() {
    return Optional.of(bounds);
  }
}
