package org.c1vem.experiments;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.experiments.internal.formula.Node;
import org.c1vem.experiments.internal.formula.Program;
import org.c1vem.experiments.internal.formula.Scope;

/**
 * A function of x, y and z, written as in a problem file, with exact derivatives. For example,
 * {@code Problem.builder(2).exact(Formula.parse("sin(pi*x) * sin(pi*y)"))}. It is compiled, and
 * thread-safe.
 */
public final class Formula implements SmoothFunction {
  private final String text;
  private final SmoothFunction inPlane;
  private final SmoothFunction inSpace;

  private Formula(String text) {
    Scope scope = new Scope(3);
    Node u = scope.parse(text);
    this.text = text;
    this.inSpace = Program.differentiate(scope.graph(), u, 3);
    this.inPlane = u.inputs().get(2) ? this::refuse : Program.differentiate(scope.graph(), u, 2);
  }

  /**
   * Reads a formula.
   *
   * @throws InvalidInputException with the column and the cause, if the text is not a formula
   */
  public static Formula parse(String text) {
    return new Formula(text);
  }

  /** Returns the value, gradient and Hessian at a point with 2 or 3 coordinates. */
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

  /** Returns the text of the formula. */
  @Override
  public String toString() {
    return text;
  }
}
