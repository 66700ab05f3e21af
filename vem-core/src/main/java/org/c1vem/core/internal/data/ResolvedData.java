package org.c1vem.core.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.internal.constraints.Trace;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/**
 * Rules for the cells on which a Gauss rule would miss part of the data: where those are narrow,
 * singular, oscillating or jumping. The work is bounded, and what is left over is recorded.
 */
public final class ResolvedData {
  /** The points that subdivision may add in all, beside a share for each cell, and in one cell. */
  private static final int POINTS = 200_000;

  private static final int POINTS_PER_CELL = 16;
  private static final int MOST_POINTS_IN_A_CELL = 30_000;

  /** With controls each point costs a search, at every iteration. */
  private static final int SEARCH_COST = 12;

  private final Setup setup;
  private final boolean constant;
  private final boolean constantDiffusion;

  private final int degree;
  private final double tolerance;
  private final Map<Integer, Subdivision> subdivisions = new ConcurrentHashMap<>();

  /** Surveys this process's cells. Collective. */
  public ResolvedData(Setup setup, Partition partition) {
    this.setup = setup;
    int m = setup.config().order();
    Mesh mesh = setup.mesh();
    // An even number of points per axis keeps off the midlines, where singularities often lie.
    degree = (2 * m - 1) | 2;
    tolerance =
        Math.max(
            1e-10,
            Math.min(1e-3, 0.25 * Math.pow(mesh.cellCount(), -(double) m / mesh.dimension())));
    EquationField field = EquationField.of(setup.problem());
    constant = field.isConstant() && setup.problem().isLinear();
    Problem problem = setup.problem();
    constantDiffusion =
        problem.isLinear()
            && problem.cellCount().isEmpty()
            && problem.policy().bounds(Datum.DIFFUSION).filter(Bounds::isConstant).isPresent();
    if (!field.isConstant()) {
      resolve(field, partition);
    }
  }

  private void resolve(EquationField field, Partition partition) {
    Mesh mesh = setup.mesh();
    Configuration config = setup.config();
    int[] cells = partition.ownCells();
    config.progress("surveying the data");
    QuadratureError[] errors = new QuadratureError[cells.length];
    Parallel.forEach(cells.length, config.threads(), i -> errors[i] = error(field, cells[i]));
    double[] typical = typicalSizes(errors, partition.processes());
    int[] rough =
        IntStream.range(0, cells.length)
            .filter(i -> errors[i].indicator(typical) > tolerance * errors[i].measure())
            .toArray();
    double[] count = {rough.length};
    partition.processes().sum(count);
    double[] extremes = count[0] == 0 ? new double[0] : extremesAtVertices(errors, partition);
    double points =
        Math.min(
                MOST_POINTS_IN_A_CELL,
                (POINTS + (double) POINTS_PER_CELL * mesh.cellCount()) / count[0])
            / (setup.problem().isLinear() ? 1 : SEARCH_COST);
    Subdivision.Goal goal =
        new Subdivision.Goal(
            degree,
            typical,
            tolerance,
            (int) (points / SimplexRule.of(mesh.dimension(), degree).size()));
    Parallel.forEach(
        rough.length,
        config.threads(),
        i -> {
          int cell = cells[rough[i]];
          SubTriangulation fan = new SubTriangulation(mesh.cell(cell));
          List<double[][]> simplices =
              IntStream.range(0, fan.simplices().size()).mapToObj(fan::corners).toList();
          subdivisions.put(
              cell,
              fan.tiles()
                  ? Subdivision.of(field, cell, simplices, goal, seenAround(cell, extremes))
                  : Subdivision.of(
                      List.of(),
                      List.of(errors[rough[i]]),
                      List.of(errors[rough[i]]),
                      new double[4]));
        });
  }

  /**
   * Returns for each vertex and datum the greatest sample in its cells, and the least, negated.
   * Collective.
   */
  private double[] extremesAtVertices(QuadratureError[] errors, Partition partition) {
    Mesh mesh = setup.mesh();
    double[] extremes = new double[8 * mesh.vertexCount()];
    Arrays.fill(extremes, -Double.MAX_VALUE);
    for (int i = 0; i < errors.length; i++) {
      for (int v : mesh.incident(mesh.dimension(), partition.ownCells()[i], 0)) {
        for (int j = 0; j < 4; j++) {
          extremes[8 * v + j] = Math.max(extremes[8 * v + j], errors[i].high()[j]);
          extremes[8 * v + 4 + j] = Math.max(extremes[8 * v + 4 + j], -errors[i].low()[j]);
        }
      }
    }
    partition.processes().max(extremes);
    return extremes;
  }

  /** A jump along a cell's side shows only in the samples of both cells. */
  private double[] seenAround(int cell, double[] extremes) {
    double[] seen = new double[4];
    for (int v : setup.mesh().incident(setup.mesh().dimension(), cell, 0)) {
      Arrays.setAll(seen, j -> Math.max(seen[j], extremes[8 * v + j] + extremes[8 * v + 4 + j]));
    }
    return seen;
  }

  private QuadratureError error(Field field, int index) {
    Polytope cell = setup.mesh().cell(index);
    double[][] hull = new double[cell.count(0)][];
    Arrays.setAll(hull, cell::vertex);
    Quadrature quadrature = setup.config().errorQuadrature();
    return QuadratureError.of(
        field, index, hull, quadrature.rule(cell, degree), quadrature.rule(cell, degree + 2));
  }

  /** Returns the means of the data, and for b and c at least what would rival A on the domain. */
  private double[] typicalSizes(QuadratureError[] errors, ProcessGroup processes) {
    Mesh mesh = setup.mesh();
    double[] typical = new double[4];
    Arrays.stream(errors)
        .forEach(error -> Vectors.addScaled(typical, 1 / mesh.measure(), error.size()));
    processes.sum(typical);
    double length = Math.pow(mesh.measure(), 1.0 / mesh.dimension());
    return new double[] {
      typical[0], 1, typical[2] + 1 / length, typical[3] + 1 / (length * length)
    };
  }

  /** Returns whether A is the same at every point, whatever the solution. */
  public boolean hasConstantDiffusion() {
    return constantDiffusion;
  }

  /** Returns whether each cell has one equation, whatever the point and the solution. */
  public boolean isConstant() {
    return constant;
  }

  /**
   * Returns the rules on the simplices of a cell's {@link SubTriangulation}, and none if its own
   * will do.
   */
  public List<QuadratureRule> bySimplex(int cell) {
    Subdivision known = subdivisions.get(cell);
    return known == null ? List.of() : known.rules();
  }

  /** Returns the same as one rule. */
  public Optional<QuadratureRule> rule(int cell) {
    List<QuadratureRule> rules = bySimplex(cell);
    return rules.isEmpty() ? Optional.empty() : Optional.of(SimplexRule.union(rules));
  }

  /** Returns a rough cell's subdivision. Its numbers are f, A, b and c, each over tr A. */
  public Optional<Subdivision> of(int cell) {
    return Optional.ofNullable(subdivisions.get(cell));
  }

  /** Resolves g on a simplex of the boundary, against a typical size of the solution. */
  public Subdivision onBoundary(Trace g, double[][] simplex, int leastDegree, double typical) {
    return Subdivision.of(
        new BoundaryField(g),
        g.side().cell(),
        List.<double[][]>of(simplex),
        new Subdivision.Goal(leastDegree | 2, new double[] {typical}, tolerance, 100),
        new double[1]);
  }
}
