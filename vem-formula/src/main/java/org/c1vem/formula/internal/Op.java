package org.c1vem.formula.internal;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The operations of a formula's graph. Compiled code calls the static method of the same name in
 * the {@link #owner}. All of them pass a NaN on, unless it is in an untaken branch.
 */
enum Op {
  CONSTANT,
  INPUT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POW,
  SELECT,
  LESS,
  EQUAL,
  SGN,
  FLOOR,
  ABS,
  MIN,
  MAX,
  ATAN2,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  EXP,
  LOG,
  SQRT,
  CBRT,
  ERF;

  /** Whether the result is constant between jumps, so that its derivative is 0. */
  boolean isStep() {
    return this == LESS || this == EQUAL || this == SGN || this == FLOOR;
  }

  /** Returns the class that has the operation's static method. */
  Class<?> owner() {
    return switch (this) {
      case SELECT, LESS, EQUAL, SGN, ACOSH -> Op.class;
      case ASINH, ATANH -> FastMath.class;
      case ERF -> Erf.class;
      default -> Math.class;
    };
  }

  double apply(double... x) {
    return switch (this) {
      case CONSTANT, INPUT -> throw new IllegalStateException(this + " has no operands");
      case ADD -> x[0] + x[1];
      case SUBTRACT -> x[0] - x[1];
      case MULTIPLY -> x[0] * x[1];
      case DIVIDE -> x[0] / x[1];
      case NEGATE -> -x[0];
      case POW -> Math.pow(x[0], x[1]);
      case SELECT -> select(x[0], x[1], x[2]);
      case LESS -> less(x[0], x[1]);
      case EQUAL -> equal(x[0], x[1]);
      case SGN -> sgn(x[0]);
      case FLOOR -> Math.floor(x[0]);
      case ABS -> Math.abs(x[0]);
      case MIN -> Math.min(x[0], x[1]);
      case MAX -> Math.max(x[0], x[1]);
      case ATAN2 -> Math.atan2(x[0], x[1]);
      case SIN -> Math.sin(x[0]);
      case COS -> Math.cos(x[0]);
      case TAN -> Math.tan(x[0]);
      case ASIN -> Math.asin(x[0]);
      case ACOS -> Math.acos(x[0]);
      case ATAN -> Math.atan(x[0]);
      case SINH -> Math.sinh(x[0]);
      case COSH -> Math.cosh(x[0]);
      case TANH -> Math.tanh(x[0]);
      case ASINH -> FastMath.asinh(x[0]);
      case ACOSH -> acosh(x[0]);
      case ATANH -> FastMath.atanh(x[0]);
      case EXP -> Math.exp(x[0]);
      case LOG -> Math.log(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case CBRT -> Math.cbrt(x[0]);
      case ERF -> Erf.erf(x[0]);
    };
  }

  static double select(double condition, double then, double otherwise) {
    return condition == 0 ? otherwise : Double.isNaN(condition) ? condition : then;
  }

  static double less(double a, double b) {
    return a < b ? 1 : a >= b ? 0 : Double.NaN;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
  }

  static double sgn(double t) {
    return t >= 0 ? 1 : t < 0 ? -1 : Double.NaN;
  }

  static double acosh(double t) {
    return t < 1 ? Double.NaN : FastMath.acosh(t);
  }
}
