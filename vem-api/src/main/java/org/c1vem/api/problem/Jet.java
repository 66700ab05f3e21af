package org.c1vem.api.problem;

import org.c1vem.support.internal.math.Vectors;

/** The value, gradient and Hessian of a function at one point. */
public final class Jet {
  private final double value;
  private final double[] gradient;
  private final double[][] hessian;

  private Jet(double value, double[] gradient, double[][] hessian) {
    this.value = value;
    this.gradient = gradient;
    this.hessian = hessian;
  }

  /** Returns a jet that holds the given arrays, not copies of them. */
  public static Jet of(double value, double[] gradient, double[][] hessian) {
    return new Jet(value, gradient, hessian);
  }

  /** Returns the jet of a constant function. */
  public static Jet constant(int dimension, double value) {
    return new Jet(value, new double[dimension], new double[dimension][dimension]);
  }

  /** Returns the value. */
  public double value() {
    return value;
  }

  /** Returns the gradient. Do not change the array. */
  public double[] gradient() {
    return gradient;
  }

  /** Returns the Hessian. Do not change the array. */
  public double[][] hessian() {
    return hessian;
  }

  /** Returns the jet of this function plus a multiple of another. */
  public Jet plus(double factor, Jet other) {
    double[] first = gradient.clone();
    double[][] second = Vectors.copy(hessian);
    Vectors.addScaled(first, factor, other.gradient);
    for (int i = 0; i < second.length; i++) {
      Vectors.addScaled(second[i], factor, other.hessian[i]);
    }
    return new Jet(value + factor * other.value, first, second);
  }
}
