package org.c1vem.forms.internal;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.control.Audit;
import org.c1vem.api.internal.control.Regularized;
import org.c1vem.api.internal.control.Searching;
import org.c1vem.api.internal.control.Seeds;
import org.c1vem.api.internal.control.State;
import org.c1vem.api.internal.kernel.Reviewed;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Holds a solve's policy, checks it against the solution, and improves it where it can. */
final class PolicyReview implements Reviewed {
  /** A gain counts from this share of the equation's typical terms. */
  private static final double TOLERANCE = 1e-6;

  /** The work of one review, in bounds, beside a share for each point. */
  private static final int WORK = 150_000;

  private static final int WORK_PER_POINT = 10;
  private static final int BATCH = 32;
  private static final int MOST_ROUNDS = 3;

  /** The least counts of points: to look for a miss, and to map the best controls after one. */
  private static final int LEAST_POINTS = 128;

  private static final int LEAST_SEEDS = 1024;
  private static final int MOST_SEEDS = 4096;

  /** A concave curvature counts from this share of the mean size of the Hessian. */
  private static final double CONCAVE = 0.05;

  /** What a thorough search found at one point. */
  private record Finding(State at, Audit audit) {}

  private final Form.Request request;
  private final double lambda;
  private final List<Finding> known = new ArrayList<>();
  private int used;
  private final BitSet roughCells = new BitSet();

  /** The mean gain that was found in each rough cell, where the rule may pass it by. */
  private final Map<Integer, Double> roughGains = new HashMap<>();

  private boolean degenerate;
  private volatile Policy policy;
  private int rounds;
  private double missedGain;
  private Optional<Finding> worst = Optional.empty();

  PolicyReview(Form.Request request, double lambda) {
    this.request = request;
    this.lambda = lambda;
    policy = request.problem().policy();
  }

  Policy policy() {
    return policy;
  }

  @Override
  public boolean review(States states, boolean settled, int threads) {
    int[] order = Spread.of(request.cellCount(), request.cellCount()).toArray();
    IntFunction<State> spread = i -> states.at(order[i % order.length], i / order.length);
    if (settled && policy instanceof Regularized equation) {
      reviewConvexity(equation, spread, Math.max(order.length, LEAST_SEEDS), threads);
    }
    if (!(policy instanceof Searching search) || !search.mayMiss()) {
      return false;
    }
    int[] rough = Arrays.stream(order).filter(c -> search.isRough(c, () -> hull(c))).toArray();
    roughCells.clear();
    Arrays.stream(rough).forEach(roughCells::set);
    // Where the data are rough, the best control may differ on a small part of a cell.
    IntFunction<State> mixed =
        i ->
            rough.length == 0
                ? spread.apply(i)
                : i % 4 == 0
                    ? spread.apply(i / 4)
                    : states.at(rough[(i - i / 4) % rough.length], i);
    return reviewSearch(
        search,
        mixed,
        rough.length == 0 ? order.length : Math.max(4 * order.length, LEAST_SEEDS),
        settled,
        threads);
  }

  private double[][] hull(int index) {
    Polytope cell = request.cell(index);
    return IntStream.range(0, cell.count(0)).mapToObj(cell::vertex).toArray(double[][]::new);
  }

  @Override
  public boolean isDegenerate() {
    return degenerate;
  }

  @Override
  public double doubt(State at) {
    // A control on the floor has γ near 1.
    return policy instanceof Regularized equation
        ? equation.gap(at)
        : missedGain + roughGains.getOrDefault(at.cell(), 0.0);
  }

  private boolean reviewSearch(
      Searching search, IntFunction<State> states, int points, boolean settled, int threads) {
    double typical =
        IntStream.range(0, 64).mapToDouble(i -> termSize(states.apply(i))).average().orElse(0);
    List<Finding> all = new ArrayList<>();
    List<Finding> misses = new ArrayList<>();
    long budget = WORK + (long) WORK_PER_POINT * request.cellCount();
    while (budget > 0
        && all.size() < Math.max(points, misses.isEmpty() ? LEAST_POINTS : LEAST_SEEDS)) {
      int first = used;
      Finding[] batch = new Finding[BATCH];
      Parallel.forEach(
          batch.length,
          threads,
          i -> {
            State at = states.apply(first + i);
            batch[i] =
                new Finding(
                    at,
                    search.audit(
                        at, lambda, search.bounds(at, lambda), TOLERANCE * typical, first + i));
          });
      used += BATCH;
      all.addAll(List.of(batch));
      Arrays.stream(batch)
          .filter(one -> one.audit.gain() > TOLERANCE * typical)
          .forEach(misses::add);
      budget -= Arrays.stream(batch).mapToInt(one -> one.audit.work()).sum();
    }
    Optional<Finding> largest =
        misses.stream().max(Comparator.comparingDouble(miss -> miss.audit.gain()));
    worst = worst.or(() -> largest);
    all.stream()
        .filter(one -> !misses.isEmpty() && roughCells.get(one.at.cell()))
        .collect(
            Collectors.groupingBy(
                one -> one.at.cell(), Collectors.averagingDouble(one -> one.audit.gain())))
        .forEach((cell, gain) -> roughGains.merge(cell, gain, Math::max));
    if (largest.isPresent() && rounds++ < MOST_ROUNDS) {
      // A search that is not certain may have missed the peak too, so only its gains are kept.
      Stream.concat(
              misses.stream(),
              all.stream()
                  .filter(one -> one.audit.certain() && one.audit.gain() <= TOLERANCE * typical))
          .limit(MOST_SEEDS)
          .forEach(known::add);
      policy =
          (Policy)
              search.seeded(
                  new Seeds(
                      known.stream().map(one -> one.at.point()).toList(),
                      known.stream().map(one -> one.audit.best()).toList()));
      return true;
    }
    if (!settled) {
      return false;
    }
    int seen = all.size();
    boolean certain = all.stream().allMatch(one -> one.audit.certain());
    missedGain = misses.stream().mapToDouble(miss -> miss.audit.gain()).sum() / seen;
    if (largest.isPresent()) {
      request.warn(
          "the search misses the best control at "
              + misses.size()
              + " of "
              + seen
              + " points checked, "
              + describe(largest.get())
              + ". The values may be wrong, and their error bars allow for it; give a smaller set of controls, or a list");
    } else if (!certain && worst.isPresent()) {
      request.warn(
          "a denser search found better controls than the usual one, "
              + describe(worst.get())
              + ". They were adopted, but a narrower optimum may still be missed");
    }
    return false;
  }

  private static String describe(Finding miss) {
    return "with a gain of "
        + Messages.number(miss.audit.gain(), 2)
        + " in γ(Lu − f) at "
        + Messages.point(miss.at.point());
  }

  private double termSize(State at) {
    Jet u = Jet.of(at.value(), at.gradient(), at.hessian());
    Site site = Site.of(at.cell(), at.point());
    Coefficients k = policy.optimal(site, u, lambda);
    double size =
        Math.abs(k.f())
            + Math.abs(k.c() * u.value())
            + Vectors.norm(k.b()) * Vectors.norm(u.gradient());
    for (int i = 0; i < k.a().length; i++) {
      size += Vectors.norm(k.a()[i]) * Vectors.norm(u.hessian()[i]);
    }
    // Where u = 0 solves the equation of the controls found, only the others give it a scale.
    double others =
        policy.samples(site).stream()
            .mapToDouble(other -> Cordes.scaling(other, lambda) * Math.abs(other.f()))
            .average()
            .orElse(0);
    return Cordes.scaling(k, lambda) * size + 1e-6 * others;
  }

  private void reviewConvexity(
      Regularized equation, IntFunction<State> states, int count, int threads) {
    double[][] curvatures = new double[count][];
    boolean[] onFloor = new boolean[count];
    Parallel.forEach(
        count,
        threads,
        i -> {
          State at = states.apply(i);
          curvatures[i] = Spectrum.of(at.hessian()).values();
          onFloor[i] = equation.gap(at) > 0;
        });
    long floored = IntStream.range(0, count).filter(i -> onFloor[i]).count();
    degenerate = floored > count / 5;
    request.warn(
        "the Monge–Ampère equation is regularised: its controls have no eigenvalue below "
            + Messages.number(equation.floor())
            + ". That "
            + (floored == 0 ? "has no effect at any of " : "acts at " + floored + " of ")
            + count
            + " points checked"
            + (floored == 0 ? "" : ", and the error bar allows for it"));
    double typical = Arrays.stream(curvatures).mapToDouble(Vectors::norm).average().orElse(0);
    int least =
        IntStream.range(0, count)
            .boxed()
            .min(Comparator.comparingDouble(i -> curvatures[i][0]))
            .orElseThrow();
    State at = states.apply(least);
    double roundOff =
        1e-7
            * (Math.abs(at.value()) / Math.pow(request.cell(at.cell()).diameter(), 2)
                + Vectors.norm(at.gradient()));
    if (curvatures[least][0] < -CONCAVE * typical - roundOff) {
      request.warn(
          "the result is not convex: its curvature is "
              + Messages.number(curvatures[least][0], 2)
              + " at "
              + Messages.point(at.point())
              + ", beside a typical "
              + Messages.number(typical, 2)
              + ". The mesh does not resolve the solution there, or there is no convex one");
    }
  }
}
