package org.c1vem.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Memory;
import org.c1vem.api.internal.Parallel;
import org.c1vem.api.internal.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.mesh.Mesh;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A problem on a mesh: the numbering, constraints and spaces that every assembly reuses. */
public final class DiscreteProblem {
  private static final double[] NO_MATRIX = {};

  public final Problem problem;
  public final Mesh mesh;
  public final Warnings warnings = new Warnings();
  public final Equation equation;
  public final Parts parts;
  public final Partition partition;
  public final Nodes nodes;
  public final Unknowns unknowns;
  public final LocalSpaces spaces;

  final Boundary boundary;
  final Constraints constraints;
  final double setupSeconds;

  private final Interpolator interpolator;
  private final Assembler assembler;
  private @Nullable Pattern pattern;

  /** Prepares a problem; {@code wiring} gives the plugins, told if there are lower-order terms. */
  public DiscreteProblem(
      Problem problem, Mesh mesh, Options options, Function<Boolean, Parts> wiring) {
    this.problem = problem;
    this.mesh = mesh;
    checkDomain(options);
    equation = new Equation(problem, LambdaChoice.of(problem, mesh, warnings));
    parts = wiring.apply(equation.lambda > 0);
    long start = System.nanoTime();
    options.progress.accept("numbering the unknowns");
    partition = new Partition(mesh, parts.solver.processes());
    nodes = new Nodes(mesh, parts.layout, options.threads);
    checkMemory();
    boundary = new Boundary(mesh, options.curvedBoundaryAngle, options.threads);
    interpolator = new Interpolator(mesh, parts, boundary);
    constraints = new Constraints(nodes, interpolator, problem.boundary(), problem.name() + ": g");
    boundary.explain(warnings, parts.order);
    unknowns = new Unknowns(nodes, constraints, partition);
    spaces = new LocalSpaces(mesh, parts, !problem.isLinear() || equation.lambda > 0);
    assembler = new Assembler(nodes, constraints, unknowns, partition.ownCells, options.threads);
    setupSeconds = (double) (System.nanoTime() - start) * 1e-9;
  }

  private void checkDomain(Options options) {
    if (problem.dimension() != mesh.dimension()) {
      throw new InvalidInputException(
          problem.name()
              + " is "
              + problem.dimension()
              + "D, but "
              + mesh.name()
              + " is "
              + mesh.dimension()
              + "D");
    }
    mesh.notes().forEach(warnings::add);
    mesh.whyNotConvex()
        .ifPresent(
            reason -> {
              if (!options.allowNonConvex) {
                throw new InvalidInputException(
                    mesh.name()
                        + ": "
                        + reason
                        + ". The method needs a convex domain: elsewhere the solution is usually not in H², and the scheme converges to another function."
                        + " If you know that yours is in H², allow non-convex domains (--allow-nonconvex)");
              }
              warnings.add(reason + "; the result is right only if the solution is in H²");
            });
  }

  /** A first estimate, before anything large exists: cells overlap in under half their entries. */
  private void checkMemory() {
    double entries =
        partition.ownCells.length
            * CellSample.spread(mesh, 256)
                .mapToDouble(c -> Math.pow(nodes.cellSize(c), 2))
                .average()
                .orElseThrow();
    double overlap = parts.layout.count(1) == 0 && mesh.dimension() == 3 ? 0.15 : 0.35;
    Memory.require(
        "order "
            + parts.order
            + " on "
            + mesh.name()
            + ", with "
            + nodes.dofCount()
            + " degrees of freedom,",
        12 * overlap * entries + 40.0 * nodes.dofCount(),
        0);
  }

  /** Returns the settings, with the quadrature degree that the element's spaces called for. */
  public Map<String, String> settings() {
    Map<String, String> settings = parts.settings();
    settings.put(
        "quadrature-degree", Integer.toString(parts.ruleDegree(spaces.of(0, mesh.cell(0)))));
    return settings;
  }

  /** Returns a zero matrix with the system's pattern. */
  public DMatrixSparseCSC newMatrix() {
    if (pattern == null) {
      pattern = new Pattern(nodes, unknowns, partition.ownCells, parts.options.threads);
    }
    return pattern.newMatrix();
  }

  /** Assembles the matrix of the first policy at any β, 0 included. */
  public DMatrixSparseCSC matrix(double beta) {
    DMatrixSparseCSC matrix = newMatrix();
    assemble(matrix, constraints.lift, false, beta);
    return matrix;
  }

  public double[] rightHandSide() {
    return assemble(null, constraints.lift, false, parts.options.beta);
  }

  /** Assembles the part of the matrix that β multiplies. */
  public DMatrixSparseCSC stabilizationMatrix() {
    return matrixOf(
        operators ->
            operators.stabilized(
                CellForm.stabilizationFactor(equation.lambda, operators.space.cell())));
  }

  /** Assembles any local matrices, each given column after column, on the unknowns. */
  public DMatrixSparseCSC matrixOf(Function<CellOperators, double[]> local) {
    DMatrixSparseCSC matrix = newMatrix();
    assembler.assemble(
        matrix,
        c -> {
          CellOperators operators = spaces.of(c, mesh.cell(c));
          return new Assembler.Contribution(local.apply(operators), new double[operators.size]);
        });
    return matrix;
  }

  /** Returns the residual of an iterate, and adds the matrix to the given one. */
  double[] assemble(
      @Nullable DMatrixSparseCSC matrix, double[] dofs, boolean followIterate, double beta) {
    return assembler.assemble(
        matrix,
        c -> {
          Polytope cell = mesh.cell(c);
          CellOperators operators = spaces.of(c, cell);
          CellForm form =
              new CellForm(
                  equation,
                  operators,
                  c,
                  cell,
                  rule(c, cell, operators),
                  atRest(c, dofs) ? null : nodes.gather(c, dofs),
                  followIterate);
          double[] residual = form.residual(beta);
          double[] local = matrix == null ? NO_MATRIX : form.matrix(beta);
          if (!Vectors.isFinite(residual) || !hasFiniteDiagonal(local, operators.size)) {
            throw new ComputationException(
                spaces.place(c, cell) + "the local forms are not finite");
          }
          return new Assembler.Contribution(local, residual);
        });
  }

  /** Returns whether the iterate is the lift, and the cell away from the boundary. */
  private boolean atRest(int cell, double[] dofs) {
    return dofs == constraints.lift && constraints.isInterior(cell);
  }

  /** Each entry of each operator enters some diagonal entry of a local matrix. */
  private static boolean hasFiniteDiagonal(double[] matrix, int size) {
    double sum = 0;
    for (int i = 0; i < matrix.length; i += size + 1) {
      sum += matrix[i];
    }
    return Double.isFinite(sum);
  }

  /** Returns the scheme's rule, and warns where it is outside the theory. */
  private QuadratureRule rule(int index, Polytope cell, CellOperators operators) {
    QuadratureRule rule = parts.rule(cell, operators);
    for (int q = 0; q < rule.size(); q++) {
      if (rule.weight(q) < 0) {
        warnings.add(Warnings.CellFault.SIGNED_WEIGHTS, index);
      }
    }
    if (rule.size() == 1
        && cell.count(0) > cell.dimension() + 1
        && !cell.contains(rule.point(0), 0)) {
      warnings.add(Warnings.CellFault.POINT_OUTSIDE, index);
    }
    return rule;
  }

  /** Returns the degrees of freedom of the scheme's interpolant. */
  public double[] interpolate(SmoothFunction v) {
    double[] dofs = new double[nodes.dofCount()];
    Parallel.forEach(
        nodes.count(),
        parts.options.threads,
        node ->
            System.arraycopy(
                interpolator.dofs(v, "the function", nodes.dimension(node), nodes.entity(node)),
                0,
                dofs,
                nodes.firstDof(node),
                nodes.size(node)));
    return dofs;
  }

  public SystemStructure structure() {
    int d = mesh.dimension();
    double[] coordinates = new double[d * unknowns.blockNodes.length];
    Parallel.forEach(
        unknowns.blockNodes.length,
        parts.options.threads,
        block ->
            System.arraycopy(
                nodes.position(unknowns.blockNodes[block]), 0, coordinates, d * block, d));
    SystemStructure.Builder structure =
        SystemStructure.builder(newMatrix())
            .blocks(unknowns.blockStarts, d, coordinates)
            .nearNullSpace(this::affineFunctions)
            .threads(parts.options.threads)
            .options(parts.options.solverOptions)
            .warnings(warnings::add);
    return partition.processes.size() == 1
        ? structure.build()
        : structure.distributed(unknowns.globalIndices(), unknowns.ownedCount).build();
  }

  private List<double[]> affineFunctions() {
    int d = mesh.dimension();
    double[] origin = mesh.vertex(0);
    List<double[]> vectors = new ArrayList<>();
    for (int axis = -1; axis < d; axis++) {
      double constant = axis < 0 ? 1 : 0;
      double[] slope = axis < 0 ? new double[d] : Vectors.axis(d, axis);
      SmoothFunction affine =
          x ->
              Jet.of(
                  constant + Vectors.dot(slope, Vectors.minus(x, origin)), slope, new double[d][d]);
      double[] values = new double[unknowns.count()];
      Parallel.forEach(
          unknowns.blockNodes.length,
          parts.options.threads,
          block -> {
            int node = unknowns.blockNodes[block];
            Polytope entity = mesh.entity(nodes.dimension(node), nodes.entity(node));
            unknowns.restrict(
                block,
                parts.layout.dofsOf(affine, entity, entity.exactRule(parts.order + 1)),
                values);
          });
      vectors.add(values);
    }
    return vectors;
  }
}
