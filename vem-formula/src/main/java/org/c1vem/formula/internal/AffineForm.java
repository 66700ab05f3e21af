package org.c1vem.formula.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An expression on a polytope as an affine function plus an error, as in affine arithmetic. Unlike
 * an interval, it follows a slanted or curved level set to second order in the polytope's size.
 *
 * @param atPoints the affine function at the polytope's vertices
 * @param radius bounds the distance from it
 */
record AffineForm(double[] atPoints, double radius) {
  /** Returns the form that knows no more than a range. */
  static AffineForm of(Range range, int points) {
    double[] middle = new double[points];
    Arrays.fill(middle, range.low() / 2 + range.high() / 2);
    return new AffineForm(middle, range.width() / 2);
  }

  /**
   * Applies an operation to one or two forms, given their ranges, if it has a linearisation here.
   */
  static @Nullable AffineForm apply(Op op, AffineForm a, AffineForm b, Range ofA, Range ofB) {
    return switch (op) {
      case ADD -> a.combined(1, b, 1, 0, 0);
      case SUBTRACT -> a.combined(1, b, -1, 0, 0);
      case NEGATE -> a.combined(-1, a, 0, 0, 0);
      // ab = a b₀ + a₀ b − a₀ b₀ + (a − a₀)(b − b₀), about the middles.
      case MULTIPLY ->
          a.combined(
              middle(ofB),
              b,
              middle(ofA),
              -middle(ofA) * middle(ofB),
              ofA.width() * ofB.width() / 4);
      case DIVIDE -> ofB.width() == 0 ? a.combined(1 / ofB.low(), a, 0, 0, 0) : null;
      case ABS ->
          ofA.low() * ofA.high() >= 0 ? a.combined(Math.signum(middle(ofA)), a, 0, 0, 0) : null;
      case SQRT -> a.power(ofA, 0.5);
      case POW -> ofB.width() == 0 ? a.power(ofA, ofB.low()) : null;
      default -> null;
    };
  }

  private static double middle(Range range) {
    return (range.low() + range.high()) / 2;
  }

  /**
   * A convex or concave function is no further from its secant than twice what it is at the middle.
   */
  private @Nullable AffineForm power(Range base, double exponent) {
    if (base.width() == 0 || (base.low() <= 0 && exponent != 2)) {
      return null;
    }
    double low = Math.pow(base.low(), exponent);
    double high = Math.pow(base.high(), exponent);
    double slope = (high - low) / base.width();
    double gap = (Math.pow(middle(base), exponent) - (low + high) / 2) / (exponent == 2 ? 2 : 1);
    return combined(slope, this, 0, low - slope * base.low() + gap, Math.abs(gap));
  }

  /** Returns s · this + t · other + shift ± error. */
  private AffineForm combined(double s, AffineForm other, double t, double shift, double error) {
    double[] values = new double[atPoints.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = s * atPoints[i] + t * other.atPoints[i] + shift;
    }
    return new AffineForm(values, Math.abs(s) * radius + Math.abs(t) * other.radius + error);
  }

  /** Returns the part of a range that this form allows. */
  Range narrow(Range range) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : atPoints) {
      low = Math.min(low, value - radius);
      high = Math.max(high, value + radius);
    }
    // Round-off, or an infinite operand, can leave the two with nothing in common.
    return Math.max(low, range.low()) <= Math.min(high, range.high())
        ? new Range(Math.max(low, range.low()), Math.min(high, range.high()), range.rough())
        : range;
  }
}
