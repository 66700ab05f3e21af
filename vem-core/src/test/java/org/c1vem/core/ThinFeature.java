package org.c1vem.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.c1vem.api.problem.Problem;

/**
 * A problem with one thin feature in A, b, c or f, whose solution follows from an ordinary
 * differential equation. A straight one crosses a turned unit square or cube, where u = U(s) sin
 * πt, times sin πz in 3D. A circular one is a ring in the unit disc, where u = U(r).
 *
 * @param factor multiplies the datum's background of 1; for b it is the added speed
 * @param units the factors of x, y, z and u
 */
record ThinFeature(
    int dimension,
    Kind kind,
    boolean circular,
    boolean sharp,
    double centre,
    double width,
    double factor,
    double angle,
    double[] units) {
  enum Kind {
    NORMAL_DIFFUSION,
    DIFFUSION,
    DRIFT,
    DISCOUNT,
    SOURCE
  }

  private static final int ELEMENTS = 4000;

  static ThinFeature draw(Random random, int dimension, double unitRange) {
    Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
    boolean circular = random.nextBoolean() && dimension == 2;
    double width = 0.002 * Math.pow(50, random.nextDouble());
    double contrast = 2 * Math.pow(1000, random.nextDouble());
    boolean reversed = random.nextInt(3) == 0;
    double factor =
        switch (kind) {
          case NORMAL_DIFFUSION, DIFFUSION -> reversed ? contrast : 1 / contrast;
          // An inward ring holds the process for a time of exp(speed · width), which is kept
          // finite.
          case DRIFT ->
              reversed ? -(circular ? Math.min(contrast, 4 / width) : contrast) : contrast;
          default -> contrast;
        };
    return new ThinFeature(
        dimension,
        kind,
        circular,
        random.nextBoolean(),
        random.nextDouble(0.3, 0.7),
        width,
        factor,
        random.nextBoolean() || dimension == 3 ? 0 : random.nextDouble(1.5),
        random.doubles(4, -1, 1).map(x -> Math.pow(unitRange, x)).toArray());
  }

  private double profile(double s) {
    double t = 2 * (s - centre) / width;
    return sharp ? (Math.abs(t) < 1 ? 1 : 0) : Math.exp(-t * t);
  }

  private double datum(Kind which, double s) {
    return kind == which ? 1 + (factor - 1) * profile(s) : 1;
  }

  private String datum(Kind which) {
    return kind == which ? "(1 + (" + factor + " - 1)*bump)" : "1";
  }

  Problem problem() {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    String[] normal =
        circular
            ? new String[] {"(p/(s + 1e-99))", "(q/(s + 1e-99))", "0"}
            : new String[] {"" + cos, "" + sin, "0"};
    List<String> rows = new ArrayList<>();
    List<String> drift = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      List<String> row = new ArrayList<>();
      for (int j = 0; j < dimension; j++) {
        String across =
            kind == Kind.NORMAL_DIFFUSION
                ? " + ("
                    + factor
                    + " - 1)*bump*"
                    + normal[Math.min(i, j)]
                    + "*"
                    + normal[Math.max(i, j)]
                : "";
        row.add(
            "'"
                + units[i] * units[j]
                + "*("
                + (i == j ? datum(Kind.DIFFUSION) : "0")
                + across
                + ")'");
      }
      rows.add(row.toString());
      drift.add(kind == Kind.DRIFT ? "'" + units[i] * factor + "*bump*" + normal[i] + "'" : "0");
    }
    String wave =
        circular
            ? "1"
            : "sin(pi*("
                + cos
                + "*q - "
                + sin
                + "*p))"
                + (dimension == 3 ? "*sin(pi*z/" + units[2] + ")" : "");
    String domain =
        circular
            ? "box = "
                + List.of(List.of(-units[0], units[0]), List.of(-units[1], units[1]))
                + "\nlevel = 'p^2 + q^2 - 1'"
            : angle == 0
                ? "box = "
                    + IntStream.range(0, dimension).mapToObj(i -> List.of(0, units[i])).toList()
                : "vertices = "
                    + Stream.of(
                            new double[] {0, 0},
                            new double[] {1, 0},
                            new double[] {1, 1},
                            new double[] {0, 1})
                        .map(x -> Arrays.toString(point(x[0], x[1])))
                        .toList();
    return Cases.parse(
        "A = " + rows,
        "b = " + drift,
        "c = '" + datum(Kind.DISCOUNT) + " - 1'",
        "f = '-" + units[3] + "*" + datum(Kind.SOURCE) + "*" + wave + "'",
        "g = 0",
        "[define]",
        "p = 'x/" + units[0] + "'",
        "q = 'y/" + units[1] + "'",
        "s = '" + (circular ? "sqrt(p^2 + q^2)" : cos + "*p + " + sin + "*q") + "'",
        "bump = '"
            + (sharp
                ? "if(abs(s - " + centre + ") < " + width / 2 + ", 1, 0)"
                : "exp(-((s - " + centre + ")/" + width / 2 + ")^2)")
            + "'",
        "[domain]",
        domain);
  }

  /** Returns the point with s across the feature and t along it, both from 0 to 1. */
  double[] point(double s, double t) {
    double[] x =
        circular
            ? new double[] {s * Math.cos(2 * Math.PI * t), s * Math.sin(2 * Math.PI * t), 0}
            : new double[] {
              s * Math.cos(angle) - t * Math.sin(angle),
              s * Math.sin(angle) + t * Math.cos(angle),
              0.5
            };
    return IntStream.range(0, dimension).mapToDouble(i -> units[i] * x[i]).toArray();
  }

  /** Returns u(s, t), from linear elements for U″ + βU′ − κU = −φ, with nodes at the jumps. */
  DoubleBinaryOperator solution() {
    double reach = sharp ? width / 2 : 2.5 * width;
    double[] ends = {0, centre - reach, centre + reach, 1};
    int n = 3 * ELEMENTS;
    double[] nodes =
        IntStream.rangeClosed(0, n)
            .mapToDouble(
                i ->
                    i == n
                        ? 1
                        : ends[i / ELEMENTS]
                            + (ends[i / ELEMENTS + 1] - ends[i / ELEMENTS])
                                * (i % ELEMENTS)
                                / ELEMENTS)
            .toArray();
    double[] lower = new double[n + 1];
    double[] diagonal = new double[n + 1];
    double[] upper = new double[n + 1];
    double[] u = new double[n + 1];
    for (int i = 0; i < n; i++) {
      double h = nodes[i + 1] - nodes[i];
      double s = nodes[i] + h / 2;
      double along = datum(Kind.DIFFUSION, s);
      double across = along * datum(Kind.NORMAL_DIFFUSION, s);
      double beta =
          ((kind == Kind.DRIFT ? factor * profile(s) : 0) + (circular ? along / s : 0)) / across;
      double kappa =
          (datum(Kind.DISCOUNT, s)
                  - 1
                  + (circular ? 0 : (dimension - 1) * Math.PI * Math.PI * along))
              / across;
      diagonal[i] += 1 / h + beta / 2 + kappa * h / 2;
      upper[i] -= 1 / h + beta / 2;
      diagonal[i + 1] += 1 / h - beta / 2 + kappa * h / 2;
      lower[i + 1] -= 1 / h - beta / 2;
      u[i] += datum(Kind.SOURCE, s) / across * h / 2;
      u[i + 1] += datum(Kind.SOURCE, s) / across * h / 2;
    }
    if (!circular) {
      upper[0] = 0;
      u[0] = 0;
    }
    for (int i = 1; i < n; i++) {
      diagonal[i] -= lower[i] / diagonal[i - 1] * upper[i - 1];
      u[i] -= lower[i] / diagonal[i - 1] * u[i - 1];
    }
    u[n] = 0;
    for (int i = n - 1; i >= 0; i--) {
      u[i] = (u[i] - upper[i] * u[i + 1]) / diagonal[i];
    }
    UnivariateFunction across = new LinearInterpolator().interpolate(nodes, u);
    return (s, t) -> units[3] * across.value(s) * (circular ? 1 : Math.sin(Math.PI * t));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%dD %s %s %s at %.3f, width %.4f, factor %.3g, angle %.2f",
        dimension,
        sharp ? "sharp" : "smooth",
        circular ? "ring" : "layer",
        kind,
        centre,
        width,
        factor,
        angle);
  }
}
