package org.c1vem.core.internal.errorbar;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;

/** Words the warnings of a wide error bar. */
public final class BarWarnings {
  /**
   * A bar over this share of the solution's range, or of a probed value, leaves about one digit.
   */
  private static final double WIDE = 0.05;

  /** A range below this share of the solution's size is round-off: ten times Newton's tolerance. */
  static final double FLAT = 1e-7;

  private BarWarnings() {}

  /** Returns the warning of a bar that is wide beside u's range, or that could not be found. */
  public static Optional<Warning> of(ErrorBars bars) {
    if (bars.bar().isEmpty()) {
      return bars.cause()
          .map(
              why ->
                  Warning.of(
                      Warning.Kind.NO_ERROR_BAR,
                      "the values have no error bar, so do not rely on them: " + why));
    }
    ErrorBar bar = bars.bar().get();
    if (bar.largest() <= WIDE * bars.range()) {
      return Optional.empty();
    }
    Mesh mesh = bars.setup().mesh();
    // Of mirror images, the first is named whatever the round-off.
    Polytope worst =
        mesh.cell(
            IntStream.range(0, mesh.cellCount())
                .filter(c -> bar.inCell(c) >= (1 - 1e-6) * bar.largest())
                .findFirst()
                .orElseThrow());
    int decimals = 1 - (int) Math.floor(Math.log10(worst.diameter()));
    double[] place =
        Arrays.stream(worst.centroid())
            .map(
                x -> BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue())
            .toArray();
    return Optional.of(
        wide(
            bars,
            bar.largest(),
            "near " + Messages.point(place),
            bars.range(),
            "u's range. Trust each value only as far as its own error bar"));
  }

  /**
   * Returns the warning for a value whose bar is wide beside the value itself, given the largest
   * |u|.
   */
  public static Optional<Warning> atPoint(
      ErrorBars bars, double[] point, double value, double bar, double size) {
    return bar <= WIDE * (Math.abs(value) - bar) || bar <= FLAT * size
        ? Optional.empty()
        : Optional.of(
            wide(bars, bar, "at " + Messages.point(point), Math.abs(value), "the value there"));
  }

  private static Warning wide(
      ErrorBars bars, double bar, String place, double whole, String ofWhat) {
    return Warning.of(
        Warning.Kind.WIDE_ERROR_BAR,
        String.format(
            "the error in u may reach %s %s, which is %s %s. %sTry %s",
            Messages.number(bar, 2),
            place,
            bar < whole ? Math.round(100 * bar / whole) + "% of" : "more than",
            ofWhat,
            bars.cause().map(why -> why + ". ").orElse(""),
            bars.setup().config().defaults().remedies()));
  }
}
