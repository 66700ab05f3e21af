package org.c1vem.support.internal.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A continuum of controls, on the cube of its {@link Chart}. A multistart search samples a lattice,
 * and runs a {@link LocalSearch} from the best of its local maxima. The lattice avoids the cube's
 * sides, where a parameter often has no effect (the angle, at radius 0).
 */
public final class ControlRegion implements ControlSet {
  /**
   * Lattice points per axis, by the number of parameters: at most 1,024 in all. Beside a broad
   * maximum of half its height, a bump exp(−r²/w²) is found in each of 100 random places at w =
   * 0.02, 0.08, 0.15, 0.25, 0.25 and 0.5. Narrower ones are left to {@link GlobalSearch}.
   */
  private static final int[] RESOLUTION = {0, 32, 12, 7, 5, 4, 3};

  /** A free cap. Nearly equal maxima need one each, as the five in PoliciesTest do. */
  private static final int MAX_CLIMBS = 8;

  /** The first step from a neighbour's optimum, which may be narrow: far below the spacing. */
  private static final double SEED_STEP = 1e-3;

  private final Chart chart;
  private final List<double[]> seeds;
  private final int resolution;
  private final List<double[]> lattice;
  private final List<double[]> corners;

  public ControlRegion(Chart chart) {
    this.chart = chart;
    this.seeds = List.of();
    this.resolution = RESOLUTION[chart.dimension()];
    this.lattice = unitLattice(resolution, 0.5, resolution);
    this.corners = unitLattice(2, 0, 1);
  }

  private ControlRegion(ControlRegion from, List<double[]> seeds) {
    this.chart = from.chart;
    this.seeds = seeds;
    this.resolution = from.resolution;
    this.lattice = from.lattice;
    this.corners = from.corners;
  }

  @Override
  public ControlRegion near(StartingPoints known, double[] point) {
    return known.isEmpty() ? this : new ControlRegion(this, known.near(point));
  }

  public Chart chart() {
    return chart;
  }

  @Override
  public List<double[]> samples() {
    // Odd, to hold the centre as well as the corners. The sizes are free choices.
    int count = chart.dimension() == 1 ? 17 : chart.dimension() == 2 ? 7 : 3;
    return unitLattice(count, 0, count - 1).stream().map(chart::control).toList();
  }

  @Override
  public double[] maximize(ToDoubleFunction<double[]> objective) {
    return chart.control(search(objective).best());
  }

  /**
   * Looks for a control that is better than that of {@link #maximize} by more than a tolerance.
   *
   * @param bounds the objective's, if it has any
   * @param variant makes the denser search of one call differ from the next
   */
  public SearchResult searchGlobally(
      ToDoubleFunction<double[]> objective,
      Optional<CubeBounds> bounds,
      double tolerance,
      int variant) {
    LocalSearch ascent = search(objective);
    double found = ascent.bestValue();
    GlobalSearch global = new GlobalSearch(ascent, chart.dimension(), tolerance);
    boolean certain = bounds.isPresent() && global.bound(bounds.get());
    if (!certain) {
      global.sample(variant);
    }
    return new SearchResult(ascent.best(), ascent.bestValue() - found, certain, global.work());
  }

  private LocalSearch search(ToDoubleFunction<double[]> objective) {
    LocalSearch ascent =
        new LocalSearch(chart.dimension(), t -> objective.applyAsDouble(chart.control(t)));
    double[] values = new double[lattice.size()];
    Arrays.setAll(values, i -> ascent.evaluate(lattice.get(i)));
    List<Integer> maxima = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (isLocalMaximum(values, i)) {
        maxima.add(i);
      }
    }
    maxima.sort(Comparator.comparingDouble(i -> -values[i]));
    // Under half the spacing, so that the first stencil stays in its own lattice cell and the cube.
    double step = 0.4 / resolution;
    for (int start : maxima.subList(0, Math.min(MAX_CLIMBS, maxima.size()))) {
      ascent.climb(lattice.get(start), values[start], step);
    }
    for (double[] corner : corners) {
      double best = ascent.bestValue();
      double value = ascent.evaluate(corner);
      if (value > best) {
        ascent.climb(corner, value, step);
      }
    }
    ascent.climbFromBest(seeds, seeds.size(), SEED_STEP);
    return ascent;
  }

  /** Of neighbours with equal values, the first counts. */
  private boolean isLocalMaximum(double[] values, int index) {
    for (int stride = 1; stride < values.length; stride *= resolution) {
      int place = index / stride % resolution;
      if ((place > 0 && values[index - stride] >= values[index])
          || (place < resolution - 1 && values[index + stride] > values[index])) {
        return false;
      }
    }
    return true;
  }

  /** The points of the unit cube whose coordinates are (k + offset) / divisor, for k &lt; count. */
  private List<double[]> unitLattice(int count, double offset, int divisor) {
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < Math.pow(count, chart.dimension()); index++) {
      double[] point = new double[chart.dimension()];
      for (int i = 0, rest = index; i < point.length; i++, rest /= count) {
        point[i] = (rest % count + offset) / divisor;
      }
      points.add(point);
    }
    return points;
  }
}
