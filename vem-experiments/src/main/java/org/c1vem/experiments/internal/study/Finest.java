package org.c1vem.experiments.internal.study;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Parallel;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.core.Solution;
import org.c1vem.core.internal.RoundOff;
import org.c1vem.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The finest solve of a study: that with the most unknowns and, among equals, the least estimate.
 * Where the solution is not known it stands in for it, and the other solves are kept until the end.
 */
public final class Finest {
  /** Rates need the finest estimate to be below this share of a row's: two halvings at rate 1. */
  private static final double FAR = 0.3;

  /** Meshes of one curved domain differ by slivers; more than this share is another domain. */
  private static final double MOST_OUTSIDE = 0.1;

  private final Map<Row, Solution> waiting = new LinkedHashMap<>();
  private @Nullable Solution finest;
  private @Nullable Row finestRow;

  public void offer(Row row, Solution solution) {
    if (finest == null
        || solution.unknowns() > finest.unknowns()
        || (solution.unknowns() == finest.unknowns() && solution.estimate() < finest.estimate())) {
      finest = solution;
      finestRow = row;
    }
    if (solution.errors().isEmpty()) {
      waiting.put(row, solution);
    }
  }

  public Optional<Solution> solution() {
    return Optional.ofNullable(finest);
  }

  /** Returns the label of the finest solve's series. */
  public String label(Study study) {
    return study.series().stream()
        .filter(series -> series.rows().contains(finestRow))
        .findFirst()
        .orElseThrow()
        .label();
  }

  /** Gives the rows that have no errors their differences from the finest solve. */
  public void compare(Study study, int threads, Consumer<String> warnings) {
    Solution reference = solution().orElseThrow();
    RoundOff noise = Objects.requireNonNull(finestRow).roundOff();
    Map<Row, Row> changed = new IdentityHashMap<>();
    waiting.forEach(
        (row, solution) -> {
          if (solution.equals(reference)) {
            return;
          }
          double[] integrals = integrals(solution, reference, threads);
          double all = Math.max(solution.mesh().measure(), reference.mesh().measure());
          if (integrals[3] < (1 - MOST_OUTSIDE) * all) {
            warnings.accept(
                solution.mesh().name()
                    + " and "
                    + reference.mesh().name()
                    + " do not cover the same domain, so they are not compared");
            return;
          }
          Map<String, Double> norms = new LinkedHashMap<>();
          for (Measure norm : Measure.NORMS) {
            norms.put(norm.key(), Math.sqrt(integrals[norm.derivatives]));
          }
          boolean near = reference.estimate() > FAR * solution.estimate();
          changed.put(row, new Row(row.result(), row.h(), noise, norms, near));
        });
    study.replace(changed);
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
    double[][] cells = new double[4][mesh.cellCount()];
    Parallel.forEach(
        mesh.cellCount(),
        threads,
        c -> {
          QuadratureRule rule = mesh.cell(c).exactRule(degree);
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
