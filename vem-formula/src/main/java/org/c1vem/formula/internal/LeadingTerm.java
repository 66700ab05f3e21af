package org.c1vem.formula.internal;

/**
 * The leading term of the asymptotic expansion of an expression along a ray, as t → 0⁺: base +
 * factor · t^order + o(t^order). A factor of 0 leaves only the bound, and a NaN base means that
 * nothing is known.
 */
record LeadingTerm(double base, double factor, double order) {
  static final LeadingTerm UNKNOWN = new LeadingTerm(Double.NaN, 0, 0);

  /** Orders are short sums of exponents; those closer than this differ by round-off alone. */
  private static final double ROUND_OFF = 1e-12;

  /** Bounded functions and logarithms grow more slowly than any power that a formula writes. */
  private static final LeadingTerm SLOW = new LeadingTerm(0, 0, -1e-6);

  /** exp(−1/t) vanishes faster than any power. */
  private static final LeadingTerm RAPID = new LeadingTerm(0, 0, 1e6);

  static LeadingTerm constant(double value) {
    return of(value, 0, Double.POSITIVE_INFINITY);
  }

  static LeadingTerm of(double base, double factor, double order) {
    if (!Double.isFinite(base) || !Double.isFinite(factor) || Double.isNaN(order)) {
      return UNKNOWN;
    }
    if (Math.abs(order) < ROUND_OFF) {
      return new LeadingTerm(base + factor, 0, 0);
    }
    return new LeadingTerm(order < 0 ? 0 : base, factor, order);
  }

  /** Returns the limit, which may be infinite, or NaN if it is not known. */
  double limit() {
    return order >= 0 ? base : factor * Double.POSITIVE_INFINITY;
  }

  /** Returns the sign for small t, or 0 if it is not known. */
  double sign() {
    return Math.signum(base != 0 ? base : factor);
  }

  LeadingTerm plus(LeadingTerm other) {
    if (order < other.order - ROUND_OFF || other.order < order - ROUND_OFF) {
      LeadingTerm leading = order < other.order ? this : other;
      return of(base + other.base, leading.factor, leading.order);
    }
    double sum = factor + other.factor;
    return of(base + other.base, Math.abs(sum) > ROUND_OFF * Math.abs(factor) ? sum : 0, order);
  }

  LeadingTerm times(double scale) {
    return scale == 0 ? constant(base * 0) : of(scale * base, scale * factor, order);
  }

  LeadingTerm times(LeadingTerm other) {
    LeadingTerm rest = of(0, other.factor, other.order);
    return times(other.base)
        .plus(rest.times(base))
        .plus(of(0, factor * other.factor, order + other.order));
  }

  LeadingTerm power(double p) {
    if (base != 0) {
      return of(Math.pow(base, p), p * Math.pow(base, p - 1) * factor, order);
    }
    return factor != 0 || p > 0 ? of(0, Math.pow(factor, p), order * p) : UNKNOWN;
  }

  /** Applies a function of one variable, by its Taylor series where it has one. */
  LeadingTerm apply(Op f) {
    if (Double.isNaN(base)) {
      return UNKNOWN;
    }
    if (f == Op.ABS) {
      return sign() < 0 ? times(-1) : this;
    }
    if (f == Op.SQRT) {
      return power(0.5);
    }
    if (f == Op.CBRT) {
      return apply(Op.ABS).power(1.0 / 3).times(sign() < 0 ? -1 : 1);
    }
    if (f == Op.LOG && base == 0) {
      return factor > 0 ? SLOW : UNKNOWN;
    }
    if (order >= 0) {
      Graph scratch = new Graph();
      double slope = Derivatives.slope(scratch, f, scratch.constant(base)).number;
      return of(f.apply(base), slope * factor, order);
    }
    if (f == Op.SIN || f == Op.COS) {
      return SLOW;
    }
    return f == Op.EXP && factor < 0 ? RAPID : of(f.apply(limit()), 0, 0);
  }
}
