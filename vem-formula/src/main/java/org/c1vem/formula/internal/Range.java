package org.c1vem.formula.internal;

import java.util.stream.DoubleStream;

/**
 * The values of an expression on a set, by interval arithmetic. Round-off is ignored, since only
 * the size of a feature matters.
 *
 * @param rough a bound on the variation of the part that is not smooth at the set's scale
 */
record Range(double low, double high, double rough) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Range SINGULAR = new Range(-INFINITY, INFINITY, INFINITY);

  /** An exponential or a wave counts as smooth while its argument varies by under half a period. */
  private static final double SMOOTH_ARGUMENT = 3;

  /** Powers up to this degree count as smooth. A free choice: five Gauss points integrate them. */
  private static final int SMOOTH_DEGREE = 8;

  Range {
    if (Double.isNaN(low) || Double.isNaN(high) || Double.isNaN(rough)) {
      low = -INFINITY;
      high = INFINITY;
      rough = INFINITY;
    }
    rough = low == high ? 0 : Math.min(rough, high - low);
  }

  static Range of(double value) {
    return new Range(value, value, 0);
  }

  /** Applies an operation to some of a list of ranges. A square is not negative. */
  static Range apply(Op op, int[] places, Range[] all) {
    if (op == Op.MULTIPLY && places[0] == places[1]) {
      return all[places[0]].power(2);
    }
    Range[] arguments = new Range[places.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = all[places[i]];
    }
    return apply(op, arguments);
  }

  static Range apply(Op op, Range... x) {
    Range a = x[0];
    Range b = x[x.length - 1];
    return switch (op) {
      case CONSTANT, INPUT -> throw new IllegalStateException(op + " has no operands");
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negated());
      case NEGATE -> a.negated();
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(b.power(-1));
      case POW -> b.width() == 0 ? a.power(b.low) : apply(Op.EXP, b.times(apply(Op.LOG, a)));
      case SELECT -> a.width() == 0 && a.low == 0 ? b : a.distanceTo(0) > 0 ? x[1] : x[1].or(b);
      case LESS -> a.high < b.low ? of(1) : a.low >= b.high ? of(0) : of(0).or(of(1));
      // Equality on a thinner set than the one at hand has no weight in an integral.
      case EQUAL ->
          a.rough + b.rough > 0 && a.low <= b.high && b.low <= a.high
              ? of(0).or(of(1))
              : of(a.width() + b.width() == 0 && a.low == b.low ? 1 : 0);
      case SGN, FLOOR -> a.monotone(op, false);
      case ABS -> a.magnitude(a.distanceTo(0) > 0);
      case MAX -> a.max(b);
      case MIN -> a.negated().max(b.negated()).negated();
      case ATAN2 -> a.angle(b);
      case SIN -> a.plus(of(-Math.PI / 2)).cosine();
      case COS -> a.cosine();
      case TAN -> apply(Op.DIVIDE, apply(Op.SIN, a), a.cosine());
      case EXP, SINH, TANH, ERF -> a.monotone(op, a.width() <= SMOOTH_ARGUMENT);
      case COSH -> a.magnitude(true).monotone(op, a.width() <= SMOOTH_ARGUMENT);
      case ATAN, ASINH -> a.monotone(op, a.width() <= 2 * Math.max(1, a.distanceTo(0)));
      case SQRT -> a.power(0.5);
      case CBRT -> a.monotone(op, a.isClearOf(0));
      case LOG -> a.touches(0) ? SINGULAR : a.monotone(op, a.isClearOf(0));
      case ACOSH -> a.within(1, INFINITY).monotone(op, a.isClearOf(1));
      case ASIN, ACOS, ATANH -> a.within(-1, 1).monotone(op, a.isClearOf(-1) && a.isClearOf(1));
    };
  }

  double width() {
    return high - low;
  }

  private double largest() {
    return Math.max(-low, high);
  }

  private double distanceTo(double value) {
    return Math.max(0, Math.max(low - value, value - high));
  }

  private boolean isClearOf(double pole) {
    return width() <= 2 * distanceTo(pole);
  }

  private boolean touches(double pole) {
    return distanceTo(pole) == 0;
  }

  private Range within(double least, double most) {
    return new Range(Math.max(low, least), Math.min(high, most), rough);
  }

  private Range or(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high), INFINITY);
  }

  private Range plus(Range b) {
    return new Range(low + b.low, high + b.high, rough + b.rough);
  }

  private Range negated() {
    return new Range(-high, -low, rough);
  }

  private Range times(Range b) {
    double p = product(low, b.low);
    double q = product(low, b.high);
    double r = product(high, b.low);
    double s = product(high, b.high);
    return new Range(
        Math.min(Math.min(p, q), Math.min(r, s)),
        Math.max(Math.max(p, q), Math.max(r, s)),
        product(rough, b.largest()) + product(b.rough, largest()));
  }

  /** Here 0 · ∞ is 0. */
  static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private Range max(Range b) {
    return low >= b.high
        ? this
        : b.low >= high ? b : new Range(Math.max(low, b.low), Math.max(high, b.high), INFINITY);
  }

  private Range magnitude(boolean smooth) {
    return new Range(distanceTo(0), largest(), smooth ? rough : INFINITY);
  }

  Range power(double exponent) {
    boolean whole = exponent == Math.rint(exponent);
    if (exponent < 0 && touches(0)) {
      return SINGULAR;
    }
    Range base = !whole ? within(0, INFINITY) : exponent % 2 == 0 ? magnitude(true) : this;
    boolean smooth =
        (whole && exponent >= 0 && exponent <= SMOOTH_DEGREE)
            || (isClearOf(0)
                && Math.abs(exponent) * Math.log(largest() / distanceTo(0)) <= SMOOTH_ARGUMENT);
    return image(Math.pow(base.low, exponent), Math.pow(base.high, exponent), smooth);
  }

  private Range cosine() {
    double top = 2 * Math.PI * Math.ceil(low / (2 * Math.PI));
    double bottom = 2 * Math.PI * Math.ceil(low / (2 * Math.PI) - 0.5) + Math.PI;
    return image(
        bottom <= high ? -1 : Math.min(Math.cos(low), Math.cos(high)),
        top <= high ? 1 : Math.max(Math.cos(low), Math.cos(high)),
        width() <= SMOOTH_ARGUMENT);
  }

  /** Returns atan2(this, x), whose extremes are at corners unless the cut is met. */
  private Range angle(Range x) {
    if (low < 0 && high >= 0 && x.low <= 0) {
      return of(-Math.PI).or(of(Math.PI));
    }
    var corners =
        DoubleStream.of(
                Math.atan2(low, x.low),
                Math.atan2(low, x.high),
                Math.atan2(high, x.low),
                Math.atan2(high, x.high))
            .summaryStatistics();
    boolean smooth = rough + x.rough == 0 && corners.getMax() - corners.getMin() <= 1;
    return new Range(corners.getMin(), corners.getMax(), smooth ? 0 : INFINITY);
  }

  /** Applies a monotone function. */
  private Range monotone(Op op, boolean smooth) {
    return image(op.apply(low), op.apply(high), smooth);
  }

  /** A smooth function stretches the rough part by a few times its mean slope at most. */
  private Range image(double one, double other, boolean smooth) {
    double stretched = rough == 0 ? 0 : 4 * rough * Math.abs(other - one) / width();
    return new Range(
        Math.min(one, other),
        Math.max(one, other),
        smooth && Double.isFinite(stretched) ? stretched : INFINITY);
  }
}
