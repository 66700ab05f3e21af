package org.c1vem.support.internal.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A continuum of controls, on the cube of its {@link Chart}. The search samples a lattice, and
 * climbs from the best of its local maxima. The lattice keeps off the sides, where a parameter
 * often has no effect (the angle, at radius 0), so that a climb from there would be blind to it.
 */
public final class ControlRegion implements ControlSet {
  /** Lattice points per axis, by the number of parameters. */
  private static final int[] RESOLUTION = {0, 32, 12, 7, 5, 4, 3};

  private static final int MAX_CLIMBS = 8;

  /** A seed is near its peak, which may be narrow. */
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
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (isPeak(values, i)) {
        peaks.add(i);
      }
    }
    peaks.sort(Comparator.comparingDouble(i -> -values[i]));
    double step = 0.4 / resolution;
    for (int peak : peaks.subList(0, Math.min(MAX_CLIMBS, peaks.size()))) {
      ascent.climb(lattice.get(peak), values[peak], step);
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

  /** Of neighbours with equal values, the first is the peak. */
  private boolean isPeak(double[] values, int index) {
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
