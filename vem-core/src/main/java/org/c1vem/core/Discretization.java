package org.c1vem.core;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.FormOperator;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.drivers.ConditionNumber;
import org.c1vem.core.internal.errorbar.ErrorBars;
import org.c1vem.core.internal.estimation.Assessment;
import org.c1vem.core.internal.scaling.Units;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.stationary.StationarySolve;
import org.c1vem.core.internal.verification.analysis.Definiteness;
import org.c1vem.core.internal.verification.checks.Screening;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A problem on a mesh, with its unknowns numbered and its boundary condition applied. For a
 * Hamilton–Jacobi–Bellman equation the system is that of the first policy, and on several processes
 * it is this process's part. Not for use by several threads at once.
 *
 * <p>Where the scheme has scaled the axes, as {@code axis-scales} in {@link Solution#settings}
 * says, the matrices, the local spaces and the degrees of freedom are those of the scaled mesh.
 * Functions and solutions are always in the user's coordinates.
 */
public final class Discretization {
  private final Setup setup;
  private final StationaryProblem posed;
  private final Constraints constraints;
  private final FormOperator operator;
  private final double setupSeconds;
  private final Optional<String> pluginFault;
  private final Units units;

  Discretization(Setup setup) {
    this(setup, null);
  }

  /** Takes the survey of the data from another scheme of this order, on this problem and mesh. */
  Discretization(Setup setup, @Nullable Discretization sameData) {
    this.setup = setup;
    units = Units.of(setup.problem(), setup.mesh());
    long start = System.nanoTime();
    setup.config().progress("numbering the unknowns");
    pluginFault = Screening.run(setup);
    posed = StationaryProblem.of(setup, sameData == null ? null : sameData.posed);
    constraints = posed.constraints();
    operator = posed.operator();
    setupSeconds = (double) (System.nanoTime() - start) * 1e-9;
  }

  private Discretization(Discretization round, Units units) {
    this.units = units;
    setup = round.setup;
    posed = round.posed;
    constraints = round.constraints;
    operator = round.operator;
    setupSeconds = round.setupSeconds;
    pluginFault = round.pluginFault;
  }

  /** Returns this system of a scaled problem, with its solutions as the user sees them. */
  Discretization in(Units scaled) {
    return new Discretization(this, scaled);
  }

  StationaryProblem posed() {
    return posed;
  }

  Definiteness definiteness() {
    return new Definiteness(posed);
  }

  /** Returns the number of unknowns that the boundary condition leaves, over all processes. */
  public int unknowns() {
    return operator.unknownCount();
  }

  /**
   * Assembles a new copy of the matrix, a_h(φ_column, φ_row), with the same bits on any threads.
   */
  public DMatrixSparseCSC matrix() {
    return operator.matrix();
  }

  /**
   * Assembles the right-hand side, the boundary data included. On a curved boundary a solve adds a
   * small correction, which depends on the solution.
   */
  public double[] rightHandSide() {
    return operator.firstResidual(null);
  }

  /** Returns what a linear solver is told of the system. */
  public SystemStructure structure() {
    return operator.structure();
  }

  /** Solves the problem. */
  public Solution solve() {
    return units.run(() -> solveFrom(null, false)).in(units);
  }

  /**
   * Starts from the solution on a coarser mesh, where that saves steps.
   *
   * @param vouched whether a reference on such a mesh has confirmed the bar from the residual
   */
  Solution solveAfter(Solution coarser, boolean vouched) {
    if (setup.problem().isLinear() && !setup.config().solver().isIterative()) {
      return solveFrom(null, vouched);
    }
    Jet zero = Jet.constant(setup.mesh().dimension(), 0);
    // Only at a curved boundary does the finer mesh reach beyond the coarser.
    SmoothFunction guess =
        x -> {
          OptionalInt cell = coarser.mesh().locate(x);
          return cell.isPresent() ? coarser.inCell(cell.getAsInt(), x) : zero;
        };
    return solveFrom(posed.space().interpolate(guess), vouched);
  }

  private Solution solveFrom(double @Nullable [] guess, boolean vouched) {
    try {
      return assess(StationarySolve.of(posed, guess), setupSeconds, vouched);
    } catch (ComputationException e) {
      // No solution will carry the warning, which may well be the cause.
      throw pluginFault
          .map(why -> new ComputationException(e.getMessage() + "; " + why, e))
          .orElse(e);
    }
  }

  /** Returns the scheme's interpolant I_h v, with its errors against the problem's solution. */
  public Solution interpolate(SmoothFunction v) {
    return solution(units.run(() -> posed.space().interpolate(units.fromUser(v))));
  }

  /**
   * Returns the function with the given {@link Solution#dofs degrees of freedom}, with its errors,
   * its estimate and its error bars. It need not meet the boundary condition.
   */
  public Solution solution(double[] dofs) {
    requireNumbers(dofs, constraints.nodes().dofCount(), "degrees of freedom");
    return units.run(() -> assess(new StationarySolve(dofs.clone(), 0, 0, 0), 0, false)).in(units);
  }

  /**
   * Estimates a function's errors. Where u is known the true ones are reported, and the bars wait
   * until they are asked for. Collective.
   */
  private Solution assess(StationarySolve solve, double secondsBefore, boolean vouched) {
    DiscreteFunction function = posed.space().function(solve.dofs());
    boolean known = setup.problem().exact().isPresent();
    Assessment assessment =
        Assessment.of(
            setup,
            constraints,
            known && !setup.config().resolvesData() ? cell -> Optional.empty() : posed.data()::rule,
            function);
    Supplier<ErrorBars> bars =
        new Lazy<>(() -> ErrorBars.of(posed, function, assessment.estimate(), vouched));
    return new Solution(this, solve, secondsBefore, assessment, bars, setup.warnings().all())
        .assessedBy(bars);
  }

  /**
   * Returns the degrees of freedom of the function that has the boundary data, and whose unknowns,
   * those of {@link #matrix}, are given.
   */
  public double[] dofs(double[] unknowns) {
    requireNumbers(unknowns, constraints.unknowns().count(), "unknowns");
    return Vectors.plus(constraints.lift(), constraints.expand(unknowns));
  }

  private static void requireNumbers(double[] numbers, int count, String meaning) {
    if (numbers.length != count || !Vectors.isFinite(numbers)) {
      String fault =
          numbers.length == count ? "some are not finite" : "there are " + numbers.length;
      throw new InvalidInputException(
          "expected " + count + " finite " + meaning + ", but " + fault);
    }
  }

  /**
   * Returns the place of each of a cell's degrees of freedom among the mesh's, in the layout's
   * order.
   */
  public int[] cellDofs(int cell) {
    return constraints.nodes().cellDofs(Objects.checkIndex(cell, setup.mesh().cellCount()));
  }

  /** Returns a new local space on a cell, with its projectors. */
  public LocalSpace localSpace(int cell) {
    return setup.config().element().space(setup.mesh().cell(cell), setup.config().order());
  }

  /** Returns a_K(φ_column, φ_row) on a cell's degrees of freedom, the stabilisation included. */
  public DMatrixRMaj localMatrix(int cell) {
    return fromColumns(operator.localMatrix(cell, setup.config().options().beta()), cell);
  }

  /** Returns the part of {@link #localMatrix} that β multiplies. */
  public DMatrixRMaj localStabilization(int cell) {
    return fromColumns(operator.localStabilization(cell), cell);
  }

  /** Returns L_K(φ_row), the right-hand side on a cell's degrees of freedom. */
  public double[] localLoad(int cell) {
    return operator.localLoad(cell);
  }

  private DMatrixRMaj fromColumns(double[] entries, int cell) {
    int n = constraints.nodes().cellSize(cell);
    return new DMatrixRMaj(n, n, false, entries);
  }

  /**
   * Returns the largest singular value of {@link #matrix} over the least, to about three digits,
   * and NaN if there are no unknowns. No row or column is scaled. It takes two factorisations.
   *
   * @throws InvalidInputException on several processes
   */
  public double conditionNumber() {
    return ConditionNumber.of(operator, setup.config().solver());
  }
}
