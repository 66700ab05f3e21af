package org.c1vem.api.form;

import java.util.Objects;
import org.c1vem.support.internal.math.Vectors;

/**
 * A differential operator with constant coefficients, of order up to two. On a cell each derivative
 * stands for its L² projection: Π⁰v, Π⁰∇v or Π⁰∇²v. Immutable.
 *
 * <pre>{@code
 * Operator test = Operator.laplacian().plus(Operator.value().times(-lambda));
 * }</pre>
 */
public final class Operator {
  /** Of v, then of its three first derivatives, then of its nine second ones. */
  private final double[] coefficients;

  private Operator(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Returns v itself. */
  public static Operator value() {
    return derivative();
  }

  /** Returns the derivative along one or two coordinate axes, numbered from 0. */
  public static Operator derivative(int... axes) {
    double[] coefficients = new double[13];
    coefficients[place(axes)] += axes.length == 2 ? 0.5 : 1;
    if (axes.length == 2) {
      coefficients[place(axes[1], axes[0])] += 0.5;
    }
    return new Operator(coefficients);
  }

  /** Returns Δ, in 2D and 3D alike. */
  public static Operator laplacian() {
    return derivative(0, 0).plus(derivative(1, 1)).plus(derivative(2, 2));
  }

  /** Returns a multiple of this operator. */
  public Operator times(double factor) {
    return new Operator(Vectors.times(factor, coefficients));
  }

  /** Returns the sum of two operators. */
  public Operator plus(Operator other) {
    return new Operator(Vectors.plus(coefficients, other.coefficients));
  }

  /**
   * Returns the coefficient of the derivative along the given axes: none for the value. The
   * coefficients of second derivatives form a symmetric matrix.
   */
  public double coefficient(int... axes) {
    return coefficients[place(axes)];
  }

  private static int place(int... axes) {
    return switch (axes.length) {
      case 0 -> 0;
      case 1 -> 1 + Objects.checkIndex(axes[0], 3);
      case 2 -> 4 + 3 * Objects.checkIndex(axes[0], 3) + Objects.checkIndex(axes[1], 3);
      default -> throw new IllegalArgumentException("an operator has at most two derivatives");
    };
  }
}
