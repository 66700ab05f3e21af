package org.c1vem.experiments;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.CompiledFormula;

/**
 * A function of x, y and z, written as in a problem file, with exact derivatives. For example,
 * {@code Problem.builder(2).exact(Formula.parse("sin(pi*x) * sin(pi*y)"))}. It is compiled, and
 * thread-safe.
 */
public class Formula implements SmoothFunction {
  private final String text;
  private final CompiledFormula compiled;

  private Formula(String text) {
    this.text = text;
    this.compiled = new CompiledFormula(text);
  }

  /**
   * Reads a formula.
   *
   * @throws InvalidInputException with the column and the cause, if the text is not a formula
   */
  public static Formula parse(String text) {
    return new Formula(text);
  }

  @Override
  public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    return compiled.onSide(point, normal, gap, tilt);
  }

  /** Returns the value, gradient and Hessian at a point with 2 or 3 coordinates. */
  @Override
  public Jet at(double[] point) {
    return compiled.at(point);
  }

  /** Returns the text of the formula. */
  @Override
  public String toString() {
    return text;
  }
}
