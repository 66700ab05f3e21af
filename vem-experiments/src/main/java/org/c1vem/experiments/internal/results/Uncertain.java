package org.c1vem.experiments.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Numbers with only the digits that their error bars leave. */
final class Uncertain {
  /** Of a double's 16 digits, the last three are taken as round-off, whatever the bar. */
  private static final int MOST_DIGITS = 13;

  private Uncertain() {}

  /** Returns, say, "0.2383 ± 0.0006". The bar is widened to cover the rounding of the value. */
  static String of(double value, double bar) {
    if (value == 0 && bar == 0) {
      return "0 ± 0";
    }
    int scale = decimals(Math.max(bar, Math.abs(value) * Math.pow(10, 1 - MOST_DIGITS)));
    BigDecimal shown = BigDecimal.valueOf(value).setScale(scale, RoundingMode.HALF_EVEN);
    double widened = Math.max(bar + Math.abs(shown.doubleValue() - value), Double.MIN_NORMAL);
    BigDecimal margin = BigDecimal.valueOf(widened).setScale(scale, RoundingMode.CEILING);
    int exponent = shown.abs().max(margin).precision() - scale - 1;
    boolean plain = exponent >= -4 && scale >= 0;
    int shift = plain ? 0 : exponent;
    String text =
        shown.movePointLeft(shift).toPlainString()
            + " ± "
            + margin.movePointLeft(shift).toPlainString();
    return plain ? text : "(" + text + ")e" + exponent;
  }

  /** Returns a bar alone, rounded up. */
  static String bar(double bar) {
    return bar == 0
        ? "0"
        : Messages.number(
            BigDecimal.valueOf(bar).setScale(decimals(bar), RoundingMode.CEILING).doubleValue());
  }

  /** Returns a gradient, to no more digits than the value has, and to at most four. */
  static String alongside(double[] gradient, double value, double bar) {
    double known = Math.log10((Math.abs(value) + bar) / (bar + Double.MIN_NORMAL));
    int digits = (int) Math.max(2, Math.min(4, known));
    int scale = BigDecimal.valueOf(Vectors.norm(gradient)).round(new MathContext(digits)).scale();
    return Messages.point(
        Arrays.stream(gradient)
            .map(x -> BigDecimal.valueOf(x).setScale(scale, RoundingMode.HALF_EVEN).doubleValue())
            .toArray());
  }

  /** Returns the decimal places that show one digit of a bar, or two where the first is 1 or 2. */
  private static int decimals(double bar) {
    return (int) -Math.floor(Math.log10(bar / 3));
  }
}
