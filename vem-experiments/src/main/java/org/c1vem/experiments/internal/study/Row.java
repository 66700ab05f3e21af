package org.c1vem.experiments.internal.study;

import java.util.Map;
import java.util.OptionalDouble;
import org.c1vem.core.Solution;
import org.c1vem.core.internal.estimation.RoundOff;
import org.c1vem.experiments.internal.results.Result;

/**
 * One solve of a series.
 *
 * @param h (measure / cells)^(1/d)
 * @param differences from the finest solve, by norm, where they stand in for the errors
 * @param nearFinest whether the finest solve's own error would bias a rate of the differences
 * @param condition the matrix's condition number, if it was asked for
 */
public record Row(
    Result result,
    double h,
    RoundOff roundOff,
    Map<String, Double> differences,
    boolean nearFinest,
    OptionalDouble condition) {
  static Row of(Solution solution, Result result, OptionalDouble condition) {
    double h = Math.pow(solution.mesh().measure() / result.cells(), 1.0 / result.dimension());
    RoundOff roundOff =
        new RoundOff(
            solution.mesh(),
            solution.order(),
            solution::vertexValue,
            solution::vertexGradient,
            c -> solution.inCell(c, solution.mesh().cell(c).centroid()).value());
    return new Row(result, h, roundOff, Map.of(), false, condition);
  }

  /** Returns the error, the difference or the estimate, and NaN if there is none. */
  public double value(Measure measure) {
    return measure == Measure.ESTIMATE
        ? result.estimate()
        : (result.errors().isEmpty() ? differences : result.errors())
            .getOrDefault(measure.key(), Double.NaN);
  }

  public boolean isRoundOff(Measure measure) {
    return value(measure) <= roundOff.level(measure.derivatives);
  }

  /** Returns the value if a rate may be taken from it, and NaN otherwise. */
  double trusted(Measure measure) {
    return isRoundOff(measure) || (nearFinest && measure != Measure.ESTIMATE)
        ? Double.NaN
        : value(measure);
  }
}
