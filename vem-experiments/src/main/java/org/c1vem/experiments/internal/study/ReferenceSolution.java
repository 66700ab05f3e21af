package org.c1vem.experiments.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.core.Solution;
import org.c1vem.core.internal.estimation.RoundOff;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The reference solution of a study: of each series' largest solve, that with the least estimate.
 * Where the solution is not known it stands in for it, and the other solves are kept until the end.
 */
public final class ReferenceSolution {
  /**
   * Rates need the reference's estimate to be below this share of a row's: between one halving at
   * rate 1 (0.5) and two (0.25).
   */
  private static final double MOST_ESTIMATE_RATIO = 0.3;

  /** Meshes of one curved domain differ by slivers; more than this share is another domain. */
  private static final double MOST_OUTSIDE = 0.1;

  /** A solve, and the label of its series. */
  public record Solve(String label, Row row, Solution solution) {
    private boolean beats(Solve other) {
      return stabilization().equals(other.stabilization())
          && solution.estimate() < other.solution.estimate();
    }

    private List<@Nullable String> stabilization() {
      return Arrays.asList(
          solution.settings().get("stabilization"), solution.settings().get("beta"));
    }
  }

  /**
   * Up to this many cells, those that the other mesh cuts are sampled densely; a free cost limit.
   */
  private static final int FEW_CELLS = 2000;

  private final Map<String, Solve> largest = new LinkedHashMap<>();
  private final List<Solve> uncompared = new ArrayList<>();

  public void offer(Solve solve) {
    largest.merge(
        solve.label,
        solve,
        (old, next) -> next.solution.unknowns() > old.solution.unknowns() ? next : old);
    if (solve.solution.errors().isEmpty()) {
      uncompared.add(solve);
    }
  }

  /** Estimates scale with the stabilisation, so only those with the first one are compared. */
  public Optional<Solve> solve() {
    return largest.values().stream().reduce((best, next) -> next.beats(best) ? next : best);
  }

  /** Gives the rows that have no errors their differences from the finest solve. */
  public void compare(Study study, int threads, Consumer<String> warnings) {
    Solve finest = solve().orElseThrow();
    Solution reference = finest.solution;
    RoundOff noise = finest.row.roundOff();
    Map<Row, Row> changed = new HashMap<>();
    for (Solve solve : uncompared) {
      Row row = solve.row;
      Solution solution = solve.solution;
      if (solution.equals(reference)) {
        continue;
      }
      double[] integrals = integrals(solution, reference, threads);
      double all = Math.max(solution.mesh().measure(), reference.mesh().measure());
      if (integrals[3] < (1 - MOST_OUTSIDE) * all) {
        warnings.accept(
            "%s and %s do not cover the same domain, so they are not compared"
                .formatted(solution.mesh().name(), reference.mesh().name()));
        continue;
      }
      Map<String, Double> norms = new LinkedHashMap<>();
      for (Measure norm : Measure.NORMS) {
        norms.put(norm.key(), Math.sqrt(integrals[norm.derivatives]));
      }
      boolean near = reference.estimate() > MOST_ESTIMATE_RATIO * solution.estimate();
      changed.put(row, new Row(row.result(), row.h(), noise, norms, near, row.condition()));
    }
    study.replace(changed);
  }

  private static boolean straddles(QuadratureRule rule, Mesh other) {
    OptionalInt first = other.locate(rule.point(0));
    return IntStream.range(1, rule.size())
        .anyMatch(q -> !other.locate(rule.point(q)).equals(first));
  }

  /**
   * Returns the squared L², H¹ and H² distances, and the measure of the part that both meshes
   * cover. The rule is on the cells of the finer mesh, so it is exact if the meshes are nested.
   */
  private static double[] integrals(Solution one, Solution other, int threads) {
    Solution fine = one.mesh().cellCount() > other.mesh().cellCount() ? one : other;
    Solution coarse = fine.equals(one) ? other : one;
    Mesh mesh = fine.mesh();
    int degree = 2 * Math.max(one.order(), other.order());
    int overJumps = mesh.cellCount() > FEW_CELLS ? degree : mesh.dimension() == 2 ? 24 : 10;
    double[][] cells = new double[4][mesh.cellCount()];
    Parallel.forEach(
        mesh.cellCount(),
        threads,
        c -> {
          Polytope polytope = mesh.cell(c);
          QuadratureRule rule = polytope.exactRule(degree);
          if (degree < overJumps && straddles(rule, coarse.mesh())) {
            rule = polytope.exactRule(overJumps);
          }
          for (int q = 0; q < rule.size(); q++) {
            double[] point = rule.point(q);
            OptionalInt cell =
                mesh.equals(coarse.mesh()) ? OptionalInt.of(c) : coarse.mesh().locate(point);
            if (cell.isPresent()) {
              Jet u = fine.inCell(c, point);
              Jet v = coarse.inCell(cell.getAsInt(), point);
              double weight = rule.weight(q);
              cells[0][c] += weight * Math.pow(u.value() - v.value(), 2);
              cells[1][c] += weight * Math.pow(Vectors.distance(u.gradient(), v.gradient()), 2);
              for (int i = 0; i < point.length; i++) {
                cells[2][c] +=
                    weight * Math.pow(Vectors.distance(u.hessian()[i], v.hessian()[i]), 2);
              }
              cells[3][c] += weight;
            }
          }
        });
    return Arrays.stream(cells).mapToDouble(terms -> Arrays.stream(terms).sum()).toArray();
  }
}
