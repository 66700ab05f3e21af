package org.c1vem.generators.internal.levels;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** One of a domain's levels, with the name by which messages know it. */
record Level(SmoothFunction function, String name) {
  static List<Level> of(Domain domain) {
    List<SmoothFunction> all = domain.levels();
    IntFunction<String> name =
        i -> all.size() == 1 ? "the domain's level" : "level " + (i + 1) + " of the domain";
    return IntStream.range(0, all.size())
        .mapToObj(i -> new Level(all.get(i), name.apply(i)))
        .toList();
  }

  Jet at(double[] x) {
    return function.at(x);
  }

  double value(double[] x) {
    return function.at(x).value();
  }

  double distance(double[] x) {
    return Levels.distance(function, x);
  }

  double[] normal(double[] x) {
    return Levels.normal(function, x);
  }

  /**
   * Returns whether a formula's bounds allow it to fall by so much, unseen by samples, between the
   * corners of a box.
   */
  boolean mayHide(double[][] corners, double fall) {
    return function.bounds().filter(known -> known.roughness(0, corners) > fall).isPresent();
  }

  /** Returns the zero between a point inside and one outside: Newton's method, within a bracket. */
  double[] zero(double[] inside, double[] outside) {
    double[] along = Vectors.minus(outside, inside);
    double least = Loops.resolution(inside, outside) / Vectors.norm(along);
    double low = 0;
    double high = 1;
    double share = 1;
    double[] x = outside;
    for (int i = 0; i < 100 && high - low > least; i++) {
      Jet jet = at(x);
      low = jet.value() < 0 ? share : low;
      high = jet.value() < 0 ? high : share;
      double slope = Vectors.dot(jet.gradient(), along);
      double step = -jet.value() / slope;
      if (slope > 0 && Double.isFinite(slope) && Math.abs(step) <= least) {
        break;
      }
      share = i < 20 && share + step > low && share + step < high ? share + step : (low + high) / 2;
      x = Vectors.plus(inside, Vectors.times(share, along));
    }
    return x.clone();
  }

  /** Returns the zero on the normal through a point of a short chord, whose left is inside. */
  double[] beside(double[] from, double[] to, double share) {
    double[] x = Loops.between(from, to, share);
    double value = value(x);
    double length = Vectors.distance(from, to);
    double[] towards = Vectors.times((value < 0 ? 1 : -1) / length, Loops.normal(from, to));
    double guess = 1.5 * Math.abs(distance(x));
    double reach = Math.max(guess < length ? guess : 0, 2 * Loops.resolution(from, to));
    for (; value != 0 && reach < 2 * length; reach *= 2) {
      double[] y = Vectors.plus(x, Vectors.times(reach, towards));
      if ((value(y) < 0) != (value < 0)) {
        return value < 0 ? zero(x, y) : zero(y, x);
      }
    }
    return x;
  }

  /** Returns |∇φ(b) − ∇φ(a) − ½(∇²φ(a) + ∇²φ(b))(b − a)|, which is small but across a kink. */
  static double mismatch(double[] a, Jet atA, double[] b, Jet atB) {
    double square = 0;
    for (int i = 0; i < a.length; i++) {
      double rest = atB.gradient()[i] - atA.gradient()[i];
      for (int j = 0; j < a.length; j++) {
        rest -= (atA.hessian()[i][j] + atB.hessian()[i][j]) / 2 * (b[j] - a[j]);
      }
      square += rest * rest;
    }
    return Math.sqrt(square);
  }

  /** Returns whether the gradient vanishes within about the given distance, by the Hessian. */
  static boolean isCritical(Jet jet, double distance) {
    double bend = Arrays.stream(jet.hessian()).mapToDouble(Vectors::norm).sum();
    return Vectors.norm(jet.gradient()) <= distance * bend;
  }

  InvalidInputException undefined(double[] x) {
    return new InvalidInputException(name + " is not a number at " + Messages.point(x));
  }

  InvalidInputException noGradient(double[] x) {
    return new InvalidInputException(
        name
            + " has no gradient where it changes sign, at "
            + Messages.point(x)
            + "; it must pass through 0 with a slope, as x^2 + y^2 - 1 does and its cube does not");
  }

  static InvalidInputException empty(double[] lower, double[] upper) {
    return new InvalidInputException(
        String.format(
            "the domain is empty: no part of it was found between %s and %s where every"
                + " level is negative; if it is tiny, give a tighter box",
            Messages.point(lower), Messages.point(upper)));
  }
}
