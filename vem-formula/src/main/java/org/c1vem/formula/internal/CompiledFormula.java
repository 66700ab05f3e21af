package org.c1vem.formula.internal;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;

/**
 * A formula in the coordinates alone, compiled with its derivatives for the plane and for space.
 */
public final class CompiledFormula implements SmoothFunction {
  private final String text;
  private final SmoothFunction inPlane;
  private final SmoothFunction inSpace;
  private final SmoothFunction trace;
  private final int leastDimension;

  public CompiledFormula(String text) {
    Scope scope = new Scope(3);
    Node u = scope.parse(text);
    this.text = text;
    this.inSpace = Program.differentiate(scope.graph(), u, 3);
    this.leastDimension = u.inputs().get(2) ? 3 : 2;
    this.inPlane = leastDimension == 3 ? this::refuse : Program.differentiate(scope.graph(), u, 2);
    this.trace = new SideFormula(u, this);
  }

  @Override
  public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    return point.length < leastDimension ? refuse(point) : trace.onSide(point, normal, gap, tilt);
  }

  @Override
  public Jet at(double[] point) {
    return switch (point.length) {
      case 2 -> inPlane.at(point);
      case 3 -> inSpace.at(point);
      default -> refuse(point);
    };
  }

  private Jet refuse(double[] point) {
    String need = point.length == 2 ? "uses z" : "needs 2 or 3 coordinates";
    throw new InvalidInputException(
        "the formula '" + text + "' " + need + ", but the point is " + Arrays.toString(point));
  }
}
