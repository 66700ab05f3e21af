package org.c1vem.core.internal.errorbar;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.assembly.DiscreteFunction;
import org.c1vem.core.internal.boundary.ConstrainedSpace;
import org.c1vem.core.internal.data.ResolvedData;
import org.c1vem.core.internal.estimation.CellNorms;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;

/** A solution's error bar, if one can be found, and the warning that a wide one calls for. */
public record ErrorBars(Optional<ErrorBar> bar, double range, Optional<String> warning) {
  /** How the warning of a wide bar starts. */
  public static final String TOO_WIDE = "the error in u may reach ";

  /** A bar over this share of the solution's range, or of a probed value, gets a warning. */
  private static final double WIDE = 0.05;

  /** A range below this share of the solution's size is round-off. */
  private static final double FLAT = 1e-7;

  /** Finds the bar of a function, given its H² estimate. Collective. */
  public static ErrorBars of(
      Setup setup,
      ConstrainedSpace space,
      ResolvedData data,
      DiscreteFunction function,
      CellNorms estimate) {
    double range = Math.max(function.range(), FLAT * Math.abs(function.vertexValue(0)));
    if (setup.form().equation().isEmpty()) {
      return new ErrorBars(Optional.empty(), range, Optional.empty());
    }
    try {
      ErrorBar bar = new ErrorBar(setup, space, data, function, estimate, range);
      return new ErrorBars(
          Optional.of(bar),
          range,
          bar.largest() > WIDE * range
              ? Optional.of(tooWide(setup, bar, range))
              : Optional.empty());
    } catch (InvalidInputException | ComputationException e) {
      // The other processes may be waiting for this one.
      if (space.unknowns().partition().processes().size() > 1) {
        throw e;
      }
      return new ErrorBars(
          Optional.empty(),
          range,
          Optional.of("the values have no error bar, so do not rely on them: " + e.getMessage()));
    }
  }

  private static String tooWide(Setup setup, ErrorBar bar, double range) {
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
    return TOO_WIDE
        + Messages.number(bar.largest(), 2)
        + " near "
        + Messages.point(place)
        + ", which is "
        + share(bar.largest(), range)
        + " u's range. Trust each value only as far as its own error bar. "
        + advice(setup.config().robust());
  }

  /** Returns the warning for a value whose bar is wide beside the value itself. */
  public static Optional<String> atProbe(
      double[] point, double value, double bar, double size, boolean robust) {
    if (bar <= WIDE * (Math.abs(value) - bar) || bar <= FLAT * size) {
      return Optional.empty();
    }
    return Optional.of(
        TOO_WIDE
            + Messages.number(bar, 2)
            + " at "
            + Messages.point(point)
            + ", which is "
            + share(bar, Math.abs(value))
            + " the value there. "
            + advice(robust));
  }

  private static String share(double part, double whole) {
    return part < whole ? Math.round(100 * part / whole) + "% of" : "more than";
  }

  private static String advice(boolean robust) {
    return "Try "
        + (robust ? "" : "--method robust, ")
        + "a finer mesh, a higher order, or vem adapt --value-tolerance";
  }

  /** Returns the largest bar, which is infinite if there is none. */
  public double largest() {
    return bar.map(ErrorBar::largest).orElse(Double.POSITIVE_INFINITY);
  }
}
