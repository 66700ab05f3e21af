package org.c1vem.core;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.core.internal.errorbar.BarWarnings;
import org.c1vem.core.internal.errorbar.ErrorBar;

/** A tolerance for the error bar at some points, or everywhere if there are none. */
record ValueGoal(double tolerance, List<double[]> points) {
  /** Returns the largest bar that counts. */
  double bar(Solution u) {
    double everywhere = errorBar(u).largest();
    return points.stream().mapToDouble(x -> u.errorAt(x).orElseThrow()).max().orElse(everywhere);
  }

  boolean isMet(Solution u) {
    return bar(u) <= tolerance;
  }

  /** Returns the largest part of a bar that comes from an unknown geometry. */
  double geometricError(Solution u) {
    IntStream cells =
        points.isEmpty()
            ? IntStream.range(0, u.mesh().cellCount())
            : points.stream().mapToInt(u::locate);
    return cells.mapToDouble(errorBar(u)::geometricError).max().orElseThrow();
  }

  /** Returns each cell's share in the bars that are furthest from the tolerance. Collective. */
  double[] shares(Solution u) {
    ErrorBar bar = errorBar(u);
    double least = Math.max(Math.min(tolerance, bar(u) / 2), bar(u) / 4);
    BitSet targets = new BitSet();
    if (points.isEmpty()) {
      IntStream.range(0, u.mesh().cellCount())
          .filter(c -> bar.inCell(c) >= least)
          .forEach(targets::set);
    }
    points.stream()
        .filter(x -> u.errorAt(x).orElseThrow() >= least)
        .forEach(x -> targets.set(u.locate(x)));
    return bar.sharesIn(targets);
  }

  private static ErrorBar errorBar(Solution u) {
    return u.bars()
        .bar()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "a value tolerance needs an error bar, but "
                        + BarWarnings.of(u.bars())
                            .map(Warning::message)
                            .orElse("the form '" + u.settings().get("form") + "' has none")));
  }
}
