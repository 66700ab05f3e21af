package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.space.PluginContracts;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The host keeps what plugins return, and calls them from several threads. So no result may change
 * after a later call, or depend on earlier or simultaneous ones.
 *
 * <p>The first two are found for certain. A race must be seen to happen, so a plugin that
 * overwrites one of its fields is raced for longer.
 */
public final class ThreadSafety {
  private static final int THREADS = 4;

  /** Free choices: a longer race finds more, and each checked cell pays for it. */
  private static final long BRIEF_NANOS = 10_000_000;

  private static final long LONG_NANOS = 500_000_000;

  /** A plugin's calls, by name. Preparing them for a cell is itself a call of the plugin. */
  private interface Calls extends Function<Integer, Map<String, Supplier<DMatrixRMaj>>> {}

  private final String owner;
  private final Plugin plugin;
  private final Calls calls;
  private final List<Map<String, DMatrixRMaj>> expected = new ArrayList<>();

  private ThreadSafety(String kind, Plugin plugin, Calls calls) {
    owner = "the " + kind + "'s ";
    this.plugin = plugin;
    this.calls = calls;
  }

  /** Checks the element, the stabilisation, the quadrature and the interpolation. */
  public static CheckResult check(ScaledSpace s) {
    return check(s, true);
  }

  /** Unless thorough, passes over built-in plugins, and races only those that overwrite a field. */
  static CheckResult check(ScaledSpace s, boolean thorough) {
    Configuration config = s.config;
    List<LocalSpace> spaces = List.of(s.space, another(s));
    IntFunction<Polytope> cells = c -> spaces.get(c).cell();
    Calls element = c -> operators(config.element().space(cells.apply(c), s.order));
    Calls stabilization = c -> forms(config.stabilization(), spaces.get(c));
    Calls quadrature = c -> Map.of("rule()", () -> rule(config, cells.apply(c)));
    Calls interpolation = c -> new InterpolationChecks(config, cells.apply(c)).calls();
    List<ThreadSafety> checks =
        List.of(
            new ThreadSafety("element", config.element(), element),
            new ThreadSafety("stabilization", config.stabilization(), stabilization),
            new ThreadSafety("quadrature", config.quadrature(), quadrature),
            new ThreadSafety("interpolation", config.interpolation(), interpolation));
    CheckResult worst =
        CheckResult.pass("no result changes after later calls, or on " + THREADS + " threads");
    for (ThreadSafety check : checks) {
      if (worst.passed() && (thorough || !PluginContracts.isBuiltIn(check.plugin))) {
        worst = worst.and(check.run(s.space, thorough));
      }
    }
    return worst;
  }

  private CheckResult run(LocalSpace space, boolean thorough) {
    Map<String, Supplier<DMatrixRMaj>> shared = calls.apply(0);
    Map<String, Supplier<DMatrixRMaj>> kept = new LinkedHashMap<>();
    expected.add(new LinkedHashMap<>());
    expected.add(new LinkedHashMap<>());
    shared.forEach(
        (name, call) -> {
          DMatrixRMaj result = PluginContracts.call(owner + name, call);
          kept.put(name, () -> result);
          expected.get(0).put(name, result.copy());
        });
    Runnable otherCell =
        () -> calls.apply(1).forEach((name, call) -> expected.get(1).put(name, call.get().copy()));
    List<?> owners = plugin instanceof Element ? List.of(plugin, space) : List.of(plugin);
    Optional<String> scratch = ScratchBuffers.overwrittenBy(otherCell, owners);
    CheckResult outcome =
        compare(kept, 0, "returned a result that later calls overwrote")
            .and(compare(shared, 0, "changes once another cell has been served"))
            .and(compare(calls.apply(0), 0, "gives another result when it is called again"));
    if (outcome.ratio() <= 1 && (thorough || scratch.isPresent())) {
      long brief = PluginContracts.isBuiltIn(plugin) ? 0 : BRIEF_NANOS;
      outcome = race(shared, scratch.isPresent() ? LONG_NANOS : brief);
    }
    return outcome.ratio() <= 1
        ? CheckResult.NONE
        : outcome.because(
            scratch.map(field -> "each call overwrites " + field + ", so ").orElse("")
                + "allocate buffers in the call, and keep no state between calls");
  }

  /**
   * Threads prepare the two cells in turn, and also share one, as they share a space in a solve.
   */
  private CheckResult race(Map<String, Supplier<DMatrixRMaj>> shared, long nanos) {

    AtomicReference<CheckResult> failure = new AtomicReference<>(CheckResult.NONE);
    Phaser start = new Phaser(THREADS);
    List<CompletableFuture<Void>> runs = new ArrayList<>();
    for (int t = 0; t < THREADS; t++) {
      int cell = t % 2;
      Runnable run =
          () -> {
            start.arriveAndAwaitAdvance();
            long end = System.nanoTime() + nanos;
            do {
              failure.accumulateAndGet(callOnce(shared, cell), CheckResult::and);
            } while (CheckResult.NONE.equals(failure.get()) && System.nanoTime() < end);
          };
      runs.add(CompletableFuture.runAsync(run, task -> new Thread(task).start()));
    }
    runs.forEach(CompletableFuture::join);
    return Objects.requireNonNull(failure.get());
  }

  private CheckResult callOnce(Map<String, Supplier<DMatrixRMaj>> shared, int cell) {
    String when = " when several threads call at once";
    try {
      String what = "gives another result" + when;
      return compare(calls.apply(cell), cell, what).and(compare(shared, 0, what));
    } catch (RuntimeException e) {
      return CheckResult.fail(owner + "methods throw " + e + when);
    }
  }

  /** A plugin may sum in any order, so 10⁻¹⁰ is no difference: that is 4 · 10⁵ ε. */
  private CheckResult compare(Map<String, Supplier<DMatrixRMaj>> results, int cell, String what) {
    for (Map.Entry<String, Supplier<DMatrixRMaj>> result : results.entrySet()) {
      DMatrixRMaj right = Objects.requireNonNull(expected.get(cell).get(result.getKey()));
      DMatrixRMaj actual = result.getValue().get();
      double largest = Matrices.largest(right);
      if (Double.isFinite(largest)
          && !MatrixFeatures_DDRM.isIdentical(actual, right, 1e-10 * largest)) {
        return CheckResult.fail(owner + result.getKey() + " " + what);
      }
    }
    return CheckResult.NONE;
  }

  /** Returns the space on a cell that needs buffers of the same size, but other numbers in them. */
  private static LocalSpace another(ScaledSpace s) {
    try {
      return PluginContracts.space(s.config, stretched(s.cell, 0.25));
    } catch (InvalidInputException onlySomeShapes) {
      return PluginContracts.space(s.config, stretched(s.cell, 0));
    }
  }

  private static Polytope stretched(Polytope cell, double unevenness) {
    double[] factors = {1.5, 1.5 - unevenness, 1.5 - 2 * unevenness};
    return CellMaps.mapped(cell, x -> Vectors.of(x.length, i -> factors[i] * x[i]));
  }

  private static Map<String, Supplier<DMatrixRMaj>> operators(LocalSpace space) {
    Map<String, Supplier<DMatrixRMaj>> calls = new LinkedHashMap<>();
    calls.put("projection()", space::projection);
    calls.put("basisDofs()", space::basisDofs);
    calls.put("value()", space::value);
    int d = space.cell().dimension();
    for (int n = 0; n < d * d; n++) {
      int i = n / d;
      int j = n % d;
      calls.put("gradient(" + i + ")", () -> space.gradient(i));
      calls.put("hessian(" + i + ", " + j + ")", () -> space.hessian(i, j));
    }

    for (int facet = 0; facet < space.cell().facets().size(); facet++) {
      int f = facet;
      calls.put("trace(" + f + ")", () -> space.trace(f));
      calls.put("normalTrace(" + f + ")", () -> space.normalTrace(f));
    }
    return calls;
  }

  private static Map<String, Supplier<DMatrixRMaj>> forms(Stabilization plugin, LocalSpace space) {
    Map<String, Supplier<DMatrixRMaj>> calls = new LinkedHashMap<>();
    calls.put("matrix()", () -> plugin.matrix(space));
    if (plugin.hasClosedForm(space)) {
      calls.put("onRemainders()", () -> plugin.onRemainders(space, 1));
    }
    return calls;
  }

  private static DMatrixRMaj rule(Configuration config, Polytope cell) {
    QuadratureRule rule = config.quadrature().rule(cell, config.quadratureDegree());
    double[][] rows = Vectors.rows(rule.size(), q -> Vectors.times(rule.weight(q), rule.point(q)));
    return new DMatrixRMaj(rows);
  }
}
