package org.c1vem.api.problem;

import org.c1vem.support.internal.math.Vectors;

/**
 * The equation A : ∇²u + b · ∇u − c u = f at one point. Arrays are held and returned as they are
 * given, so do not change them.
 */
public final class Coefficients {
  private static final double[] NONE = {};

  private final double[][] a;
  private final double[] b;
  private final double c;
  private final double f;
  private final double[] control;

  private Coefficients(double[][] a, double[] b, double c, double f, double[] control) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.f = f;
    this.control = control;
  }

  /** Returns the equation A : ∇²u = f. */
  public static Coefficients of(double[][] a, double f) {
    return new Coefficients(a, new double[a.length], 0, f, NONE);
  }

  /** Returns this equation with the drift b and the discount c. */
  public Coefficients withLowerOrder(double[] b, double c) {
    return new Coefficients(a, b, c, f, control);
  }

  /** Returns this equation, labelled with the control parameters that gave it. */
  public Coefficients withControl(double... control) {
    return new Coefficients(a, b, c, f, control);
  }

  /** Returns this equation with both sides multiplied by a factor. */
  public Coefficients times(double factor) {
    double[][] scaled = new double[a.length][];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = Vectors.times(factor, a[i]);
    }
    return new Coefficients(scaled, Vectors.times(factor, b), factor * c, factor * f, control);
  }

  /** Returns the diffusion A. */
  public double[][] a() {
    return a;
  }

  /** Returns the drift b. */
  public double[] b() {
    return b;
  }

  /** Returns the discount c. */
  public double c() {
    return c;
  }

  /** Returns the source f. */
  public double f() {
    return f;
  }

  /** Returns the control parameters, which are none for a linear problem. */
  public double[] control() {
    return control;
  }

  /** Returns A : ∇²u + b · ∇u − c u − f. */
  public double residual(Jet u) {
    double sum = Vectors.dot(b, u.gradient()) - c * u.value() - f;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], u.hessian()[i]);
    }
    return sum;
  }
}
