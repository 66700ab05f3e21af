package org.c1vem.api.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.optimization.SearchResult;
import org.c1vem.support.internal.optimization.StartingPoints;
import org.c1vem.support.internal.text.Messages;

/**
 * Checks the multistart search by a global one at sample points, and restarts it from any better
 * controls.
 */
final class SearchReview implements Review {
  /** A gain counts from this share of the equation's terms. A free choice, far above round-off. */
  private static final double TOLERANCE = 1e-6;

  /** The work of a review, in interval bounds: 200 points that use up their boxes and samples. */
  private static final int WORK = 150_000;

  /** A free choice, which keeps the review in proportion to the assembly on large meshes. */
  private static final int WORK_PER_CELL = 10;

  /** Points are checked in batches of a fixed size, so that no result depends on the threads. */
  private static final int BATCH = 32;

  /** A free cap, as each costs a solve. A gain that remains gets a warning. */
  private static final int MOST_RESTARTS = 3;

  /** If the work lasts, they find a miss on 5% of the domain with probability over 0.998. */
  private static final int LEAST_POINTS = 128;

  /** After a miss, the same holds for 0.7% of the domain. */
  private static final int LEAST_STARTS = 1024;

  /** A free cap on the starting points that one review adds. Each later search scans them all. */
  private static final int MOST_STARTS = 4096;

  private record Check(Site site, SearchResult result) {}

  private final double lambda;
  private final List<Check> starts = new ArrayList<>();
  private final BitSet roughCells = new BitSet();

  /** The mean gain that was found in each rough cell, where the rule may pass it by. */
  private final Map<Integer, Double> roughGains = new HashMap<>();

  private volatile SearchPolicy policy;
  private int used;
  private int restarts;
  private double missedGain;
  private Optional<Check> firstMiss = Optional.empty();

  SearchReview(SearchPolicy policy, double lambda) {
    this.policy = policy;
    this.lambda = lambda;
  }

  @Override
  public Policy improve(Policy original) {
    return policy;
  }

  @Override
  public double residualError(Site site, Jet u) {
    return missedGain + roughGains.getOrDefault(site.cell(), 0.0);
  }

  @Override
  public boolean inspect(Iterate u) {
    IntFunction<IterateSample> samples = samples(u);
    DoubleStream sizes = IntStream.range(0, 64).mapToDouble(i -> termSize(samples.apply(i)));
    double tolerance = TOLERANCE * sizes.average().orElse(0);
    List<Check> all = check(u, samples, tolerance);
    List<Check> misses = all.stream().filter(one -> one.result.gain() > tolerance).toList();
    Optional<Check> largest =
        misses.stream().max(Comparator.comparingDouble(miss -> miss.result.gain()));
    firstMiss = firstMiss.or(() -> largest);
    all.stream()
        .filter(one -> !misses.isEmpty() && roughCells.get(one.site.cell()))
        .collect(
            Collectors.groupingBy(
                one -> one.site.cell(), Collectors.averagingDouble(one -> one.result.gain())))
        .forEach((cell, gain) -> roughGains.merge(cell, gain, Math::max));
    if (largest.isPresent() && restarts++ < MOST_RESTARTS) {
      // A search that is not certain may have missed the maximum too, so only its gains are kept.
      Stream.concat(
              misses.stream(),
              all.stream().filter(one -> one.result.certain() && one.result.gain() <= tolerance))
          .limit(MOST_STARTS)
          .forEach(starts::add);
      policy =
          policy.startingFrom(
              new StartingPoints(
                  starts.stream().map(one -> one.site.point()).toList(),
                  starts.stream().map(one -> one.result.best()).toList()));
      return true;
    }
    if (u.hasConverged()) {
      missedGain = misses.stream().mapToDouble(miss -> miss.result.gain()).sum() / all.size();
      if (largest.isPresent()) {
        warn(
            u,
            String.format(
                "the search misses the best control at %s of %s points checked, %s. The values may be"
                    + " wrong, and their error bars allow for it; give a smaller set of controls, or a list",
                misses.size(), all.size(), describe(largest.get())));
      } else if (firstMiss.isPresent() && !all.stream().allMatch(one -> one.result.certain())) {
        warn(
            u,
            "a denser search found better controls than the usual one, %s. They were adopted, but a narrower optimum may still be missed"
                .formatted(describe(firstMiss.get())));
      }
    }
    return false;
  }

  /**
   * Where the data are rough the best control may differ on a small part of a cell, so three points
   * in four go there.
   */
  private IntFunction<IterateSample> samples(Iterate u) {
    IntFunction<IterateSample> spread = IterateSample.spread(u);
    Optional<Bounds> bounds = policy.family().boundsInSpace().filter(known -> !known.isConstant());
    int[] rough =
        Spread.of(u.cellCount(), u.cellCount())
            .filter(c -> bounds.isPresent() && bounds.get().roughness(c, hull(u.cell(c))) > 0)
            .toArray();
    Arrays.stream(rough).forEach(roughCells::set);
    IntFunction<IterateSample> inRough =
        i -> IterateSample.of(u, rough[(i - i / 4) % rough.length], i);
    return rough.length == 0 ? spread : i -> i % 4 == 0 ? spread.apply(i / 4) : inRough.apply(i);
  }

  private static double[][] hull(Polytope cell) {
    return Vectors.rows(cell.count(0), cell::vertex);
  }

  private List<Check> check(Iterate u, IntFunction<IterateSample> samples, double tolerance) {
    int points =
        Math.max(
            LEAST_POINTS,
            roughCells.isEmpty() ? u.cellCount() : Math.max(4 * u.cellCount(), LEAST_STARTS));
    long budget = WORK + (long) WORK_PER_CELL * u.cellCount();
    List<Check> all = new ArrayList<>();
    while (budget > 0 && all.size() < points) {
      int first = used;
      IntFunction<Check> check =
          i -> {
            IterateSample at = samples.apply(first + i);
            return new Check(
                at.site(), policy.searchGlobally(at.site(), at.u(), lambda, tolerance, first + i));
          };
      Check[] batch = Parallel.setAll(new Check[BATCH], u.threads(), check);
      used += BATCH;
      for (Check one : batch) {
        all.add(one);
        budget -= one.result.work();
        points = one.result.gain() > tolerance ? Math.max(points, LEAST_STARTS) : points;
      }
    }
    return all;
  }

  private static void warn(Iterate u, String message) {
    u.warn(Warning.of(Warning.Kind.MISSED_CONTROL, message));
  }

  private static String describe(Check miss) {
    return Messages.format(
        "with a gain of %s in γ(Lu − f) at %s",
        Messages.number(miss.result.gain(), 2), miss.site.point());
  }

  private double termSize(IterateSample at) {
    Jet u = at.u();
    Coefficients k = policy.optimal(at.site(), u, lambda);
    double size =
        Math.abs(k.f())
            + Math.abs(k.c() * u.value())
            + Vectors.norm(k.b()) * Vectors.norm(u.gradient());
    for (int i = 0; i < k.a().length; i++) {
      size += Vectors.norm(k.a()[i]) * Vectors.norm(u.hessian()[i]);
    }
    // Where u = 0 solves the equation of the controls found, only the others give it a scale.
    double others =
        policy.samples(at.site()).stream()
            .mapToDouble(other -> Cordes.scaling(other, lambda) * Math.abs(other.f()))
            .average()
            .orElse(0);
    return Cordes.scaling(k, lambda) * size + TOLERANCE * others;
  }
}
