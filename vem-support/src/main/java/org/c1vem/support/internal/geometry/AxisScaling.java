package org.c1vem.support.internal.geometry;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.c1vem.support.internal.text.Refusal;

/** The change of coordinates ξᵢ = sᵢxᵢ. */
public final class AxisScaling {
  /** A place that is printed with nine digits still has so many right after a multiplication. */
  private static final int DIGITS = 7;

  /** A thickness below this share of its coordinates has under seven digits. */
  private static final double ROUND_OFF = 1e-9;

  private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?";
  private static final String TUPLE = "\\(" + NUMBER + "(?:, " + NUMBER + ")+\\)";
  private static final Pattern ROW = Pattern.compile(TUPLE);
  private static final Pattern LABELLED =
      Pattern.compile("(A = [(\\[])(?:" + TUPLE + "(?:, )?)+|(control |gradient |)" + TUPLE);

  private final double[] factors;
  private final double[] inverses;

  public AxisScaling(double... factors) {
    this(factors.clone(), Arrays.stream(factors).map(s -> 1 / s).toArray());
  }

  private AxisScaling(double[] factors, double[] inverses) {
    this.factors = factors;
    this.inverses = inverses;
  }

  /** Takes factors from a user, and refuses bad ones. */
  public static AxisScaling checked(double[] factors, int dimension, Refusal refusal) {
    if (factors.length != dimension
        || !Arrays.stream(factors).allMatch(s -> s > 0 && s < Double.POSITIVE_INFINITY)) {
      throw refusal.of(
          "expected " + dimension + " positive and finite factors, not " + Messages.point(factors));
    }
    return new AxisScaling(factors);
  }

  /**
   * Returns the powers of 2, which round nothing, that make the box round some points about a cube.
   * That is the identity unless the box is more slender than a limit, and yet thicker than
   * round-off.
   */
  public static AxisScaling ofSlender(double[] box, double limit) {
    int d = box.length / 2;
    double[] extents = new double[d];
    Arrays.setAll(extents, i -> box[d + i] - box[i]);
    boolean slender =
        Vectors.isFinite(extents)
            && IntStream.range(0, d).allMatch(i -> extents[i] > ROUND_OFF * Math.abs(box[i]))
            && Vectors.maxNorm(extents) > limit * Arrays.stream(extents).min().orElseThrow();
    int longest = Math.getExponent(Vectors.maxNorm(extents));
    return new AxisScaling(
        Arrays.stream(extents)
            .map(extent -> slender ? Math.scalb(1.0, longest - Math.getExponent(extent)) : 1)
            .toArray());
  }

  public double[] factors() {
    return factors.clone();
  }

  public boolean isIdentity() {
    return Arrays.stream(factors).allMatch(s -> s == 1);
  }

  public AxisScaling inverse() {
    return new AxisScaling(inverses, factors);
  }

  /** Returns ξ for x. A drift changes likewise, and a gradient by the inverse. */
  public double[] apply(double[] x) {
    return Vectors.product(factors, x);
  }

  /** Returns x for ξ. */
  public double[] undo(double[] xi) {
    return Vectors.product(inverses, xi);
  }

  /** Returns sᵢAᵢⱼsⱼ. A diffusion changes so, and a Hessian by the inverse. */
  public double[][] tensor(double[][] a) {
    double[][] scaled = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        scaled[i][j] = factors[i] * factors[j] * a[i][j];
      }
    }
    return scaled;
  }

  /**
   * Returns a message about ξ as one about x, so that no check or plugin need know of the scaling.
   * Each {@link Messages#point} in it is a place or a drift, unless it follows "control",
   * "gradient" or "A =".
   */
  public String restate(String message) {
    return isIdentity()
        ? message
        : LABELLED.matcher(message).replaceAll(found -> Matcher.quoteReplacement(restate(found)));
  }

  /** Runs work in ξ, and restates any refusal of the given kind. */
  public <T> T restating(
      Supplier<T> work, Class<? extends RuntimeException> kind, Refusal refusal) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw kind.isInstance(e) && !isIdentity()
          ? refusal.of(restate(String.valueOf(e.getMessage())), e)
          : e;
    }
  }

  private String restate(MatchResult found) {
    if ("control ".equals(found.group(2))) {
      return found.group();
    }
    int[] row = {0};
    return ROW.matcher(found.group())
        .replaceAll(
            tuple -> {
              double[] entries =
                  Arrays.stream(tuple.group().replaceAll("[()]", "").split(", ", -1))
                      .mapToDouble(Double::parseDouble)
                      .toArray();
              if (entries.length != factors.length) {
                return tuple.group();
              }
              double factor = found.group(1) == null ? 1 : inverses[row[0]++ % factors.length];
              return Arrays.stream(
                      "gradient ".equals(found.group(2)) ? apply(entries) : undo(entries))
                  .mapToObj(entry -> Messages.number(factor * entry, DIGITS))
                  .collect(Collectors.joining(", ", "(", ")"));
            });
  }
}
