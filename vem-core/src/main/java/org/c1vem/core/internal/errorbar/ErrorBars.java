package org.c1vem.core.internal.errorbar;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.estimation.CellNorms;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;

/** A solution's error bar, if one can be found, and the warning that a wide one calls for. */
public record ErrorBars(Optional<ErrorBar> bar, double range, Optional<Warning> warning) {
  /** A bar over this share of the solution's range, or of a probed value, gets a warning. */
  private static final double WIDE = 0.05;

  /** A range below this share of the solution's size is round-off. */
  private static final double FLAT = 1e-7;

  /** Finds the bar of a function, given its H² estimate. Collective. */
  public static ErrorBars of(
      StationaryProblem posed, DiscreteFunction function, CellNorms estimate) {
    Setup setup = posed.setup();
    double range = Math.max(function.range(), FLAT * Math.abs(function.vertexValue(0)));
    if (setup.form().equation().isEmpty()) {
      return new ErrorBars(Optional.empty(), range, Optional.empty());
    }
    try {
      ErrorBar bar = BarChoice.of(posed, function, estimate, range);
      return new ErrorBars(
          Optional.of(bar),
          range,
          bar.largest() > WIDE * range
              ? Optional.of(tooWide(setup, bar, range))
              : Optional.empty());
    } catch (InvalidInputException | ComputationException e) {
      // The other processes may be waiting for this one.
      if (posed.space().partition().processes().size() > 1) {
        throw e;
      }
      return new ErrorBars(
          Optional.empty(),
          range,
          Optional.of(
              Warning.of(
                  Warning.Kind.NO_ERROR_BAR,
                  "the values have no error bar, so do not rely on them: " + e.getMessage())));
    }
  }

  private static Warning tooWide(Setup setup, ErrorBar bar, double range) {
    Mesh mesh = setup.mesh();
    int worst =
        IntStream.range(0, mesh.cellCount())
            .filter(c -> bar.inCell(c) >= (1 - 1e-6) * bar.largest())
            .findFirst()
            .orElseThrow();
    Polytope cell = mesh.cell(worst);
    int decimals = 1 - (int) Math.floor(Math.log10(cell.diameter()));
    double[] place =
        Arrays.stream(cell.centroid())
            .map(
                x -> BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue())
            .toArray();
    return wide(
        setup,
        bar.largest(),
        "near " + Messages.point(place),
        range,
        "u's range. Trust each value only as far as its own error bar");
  }

  /**
   * Returns the warning for a value whose bar is wide beside the value itself, given the largest
   * |u|.
   */
  public static Optional<Warning> atPoint(
      Setup setup, double[] point, double value, double bar, double size) {
    return bar <= WIDE * (Math.abs(value) - bar) || bar <= FLAT * size
        ? Optional.empty()
        : Optional.of(
            wide(setup, bar, "at " + Messages.point(point), Math.abs(value), "the value there"));
  }

  private static Warning wide(Setup setup, double bar, String place, double whole, String ofWhat) {
    return Warning.of(
        Warning.Kind.WIDE_ERROR_BAR,
        "the error in u may reach "
            + Messages.number(bar, 2)
            + " "
            + place
            + ", which is "
            + (bar < whole ? Math.round(100 * bar / whole) + "% of " : "more than ")
            + ofWhat
            + ". Try "
            + setup.config().defaults().remedies());
  }

  /** Returns the largest bar, which is infinite if there is none. */
  public double largest() {
    return bar.map(ErrorBar::largest).orElse(Double.POSITIVE_INFINITY);
  }
}
