package org.c1vem.core;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.verification.analysis.Definiteness;
import org.c1vem.core.internal.verification.checks.CheckResult;
import org.c1vem.core.internal.verification.checks.Conformity;
import org.c1vem.core.internal.verification.checks.DofChecks;
import org.c1vem.core.internal.verification.checks.GreensFormulas;
import org.c1vem.core.internal.verification.checks.InterpolationChecks;
import org.c1vem.core.internal.verification.checks.Invariance;
import org.c1vem.core.internal.verification.checks.ManufacturedSolutions;
import org.c1vem.core.internal.verification.checks.PolynomialChecks;
import org.c1vem.core.internal.verification.checks.QuadratureChecks;
import org.c1vem.core.internal.verification.checks.ScaledSpace;
import org.c1vem.core.internal.verification.checks.Screening;
import org.c1vem.core.internal.verification.checks.SolverChecks;
import org.c1vem.core.internal.verification.checks.StabilizationChecks;
import org.c1vem.core.internal.verification.checks.ThreadSafety;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.text.Messages;

/**
 * Checks a scheme's plugins against the framework's {@link Assumption assumptions}. Both the test
 * kits and {@code vem verify} call this class.
 *
 * <p>A plugin that throws fails the check, unless it throws {@link InvalidInputException}. That
 * says that the plugin does not apply, and is passed on.
 */
public final class Verification {
  private final Scheme scheme;
  private final Configuration config;

  private Verification(Scheme scheme, Configuration config) {
    this.scheme = scheme;
    this.config = config;
  }

  /** Prepares to check the plugins that a scheme uses in a dimension. */
  public static Verification of(Scheme scheme, int dimension) {
    return new Verification(scheme, scheme.wiring().config(dimension));
  }

  /** As {@link #of(Scheme, int)}, on a problem. Lower-order terms change the default quadrature. */
  public static Verification of(Scheme scheme, Problem problem, Mesh mesh) {
    return new Verification(scheme, scheme.pose(problem, mesh).config());
  }

  /**
   * Returns the order, β, degrees and plugins that are checked, by the command line's names. Later
   * releases may add keys.
   */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(config.settings());
  }

  /** Checks an assumption about cells on one cell. */
  public Result onCell(Assumption assumption, Polytope cell) {
    return new Result(assumption, measure(assumption, cell, "the " + cell));
  }

  /** Checks some cells of a mesh, and reports the first that fails, or else the nearest to it. */
  public Result onCells(Assumption assumption, Mesh mesh, int... cells) {
    CheckResult[] results = new CheckResult[cells.length];
    // A race in a plugin must fail the check of thread safety, and not others at random.
    Parallel.forEach(
        cells.length,
        Screening.allBuiltIn(config) ? config.threads() : 1,
        i -> {
          Polytope cell = mesh.cell(cells[i]);
          String place = "cell " + cells[i] + " near " + Messages.point(cell.centroid());
          results[i] = measure(assumption, cell, place);
        });
    CheckResult worst = CheckResult.NONE;
    int failures = 0;
    for (CheckResult outcome : results) {
      worst = worst.and(outcome);
      failures += outcome.passed() ? 0 : 1;
    }
    return new Result(assumption, worst.because(failures + " of " + cells.length + " cells fail"));
  }

  /** Checks an assumption about the solver, on random systems with at least 2 blocks. */
  public Result onSystem(Assumption assumption, int blocks, long seed) {
    require(assumption, Assumption.Subject.SYSTEM);
    if (blocks < 2) {
      throw new IllegalArgumentException("a system needs at least 2 blocks, not " + blocks);
    }
    SolverChecks solvers = new SolverChecks(config, blocks, seed);
    String place = solvers.unknowns() + " unknowns in " + blocks + " blocks, seed " + seed;
    Supplier<CheckResult> check =
        switch (assumption) {
          case SOLVER_RESIDUAL -> solvers::residual;
          case SOLVER_REUSE -> solvers::reuse;
          case SOLVER_INPUTS_UNTOUCHED -> solvers::inputs;
          default -> solvers::singular;
        };
    return new Result(assumption, guarded(place, check));
  }

  /** Solves for a polynomial of degree m, with a variable A. */
  public Result patchTest(Mesh mesh) {
    int m = config.order();
    Problem problem = ManufacturedSolutions.polynomialProblem(mesh, m);
    Supplier<CheckResult> check =
        () -> ManufacturedSolutions.patchTest(problem, mesh, m, h2Error(problem, mesh));
    return new Result(Assumption.PATCH_TEST, guarded(at(mesh.name()), check));
  }

  /** Tests the system for definiteness at the scheme's β. A failure gives the critical β. */
  public Result coercivity(Problem problem, Mesh mesh) {
    return new Result(
        Assumption.DISCRETE_COERCIVITY,
        guarded(
            at(mesh.name()), () -> definiteness(new Discretization(scheme.pose(problem, mesh)))));
  }

  /**
   * Solves for a smooth function on two small meshes.
   *
   * @param meshes gives quasi-uniform meshes of one domain, with about n cells along each axis
   */
  public Result convergenceRate(IntFunction<Mesh> meshes) {
    int n = config.dimension() == 2 && config.order() <= 6 ? 4 : 2;
    Mesh coarse = meshes.apply(n);
    Mesh fine = meshes.apply(2 * n);
    if (fine.cellCount() <= coarse.cellCount()) {
      throw new IllegalArgumentException("the mesh for a larger n must have more cells");
    }
    Problem problem = ManufacturedSolutions.smoothProblem(coarse, config.order());
    Supplier<CheckResult> check =
        () -> ManufacturedSolutions.rate(coarse, fine, config.order(), m -> h2Error(problem, m));
    String place = at(coarse.name() + " and " + fine.name());
    return new Result(Assumption.CONVERGENCE_RATE, guarded(place, check));
  }

  private CheckResult measure(Assumption assumption, Polytope cell, String place) {
    require(assumption, Assumption.Subject.CELL);
    if (cell.dimension() != config.dimension() || cell.ambientDimension() != config.dimension()) {
      throw new IllegalArgumentException(place + " is not a cell in " + config.dimension() + "D");
    }
    boolean ofRule =
        EnumSet.of(
                Assumption.QUADRATURE_EXACTNESS,
                Assumption.NON_NEGATIVE_WEIGHTS,
                Assumption.POINTS_INSIDE)
            .contains(assumption);
    return guarded(
        ofRule ? place + ", at degree " + config.ruleDegree(cell) : at(place),
        () -> measure(assumption, cell));
  }

  private CheckResult measure(Assumption assumption, Polytope cell) {
    Supplier<ScaledSpace> space = () -> new ScaledSpace(config, cell);
    return switch (assumption) {
      case OPERATOR_SHAPES -> space.get().shapes();
      case THREAD_SAFETY -> ThreadSafety.check(space.get());
      case DEGREES_OF_FREEDOM -> DofChecks.check(space.get());
      case GREENS_FORMULAS -> GreensFormulas.check(space.get());
      case UNISOLVENCE -> PolynomialChecks.unisolvence(space.get());
      case POLYNOMIAL_CONSISTENCY -> PolynomialChecks.consistency(space.get());
      case PROJECTOR_IDEMPOTENCE -> PolynomialChecks.idempotence(space.get());
      case C1_CONFORMITY -> Conformity.check(space.get());
      case STABILIZATION_KERNEL -> StabilizationChecks.kernel(space.get());
      case SYMMETRY -> StabilizationChecks.symmetry(space.get());
      case SCALING -> Invariance.scaling(space.get());
      case INVARIANCE -> Invariance.invariance(space.get());
      case QUADRATURE_EXACTNESS -> QuadratureChecks.exactness(config, cell);
      case NON_NEGATIVE_WEIGHTS -> QuadratureChecks.weights(config, cell);
      case POINTS_INSIDE -> QuadratureChecks.points(config, cell);
      case INTERPOLATION_CONSISTENCY -> new InterpolationChecks(config, cell).consistency();
      case INTERPOLATION_LINEARITY -> new InterpolationChecks(config, cell).linearity();
      case INTERPOLATION_BOUNDARY_VALUES -> new InterpolationChecks(config, cell).boundaryValues();
      default -> throw new AssertionError(assumption);
    };
  }

  private CheckResult definiteness(Discretization system) {
    String start = "at β = " + Messages.number(config.options().beta()) + " the symmetric part is ";
    try (Definiteness definiteness = system.definiteness()) {
      if (definiteness.isCoercive()) {
        return CheckResult.pass(start + "positive definite");
      }
      OptionalDouble critical = definiteness.criticalBeta();
      return CheckResult.fail(
          start
              + "not positive definite; "
              + (critical.isPresent()
                  ? "the critical β is " + Messages.number(critical.getAsDouble(), 3)
                  : "no β makes it so"));
    }
  }

  private double h2Error(Problem problem, Mesh mesh) {
    return scheme.solve(problem, mesh).errors().orElseThrow().h2();
  }

  private String at(String place) {
    return place + ", at order " + config.order();
  }

  private static CheckResult guarded(String place, Supplier<CheckResult> check) {
    CheckResult outcome;
    try {
      outcome = check.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException("on " + place + ": " + e.getMessage(), e);
    } catch (ComputationException e) {
      outcome = CheckResult.fail(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      StackTraceElement[] stack = e.getStackTrace();
      outcome = CheckResult.fail(e + (stack.length == 0 ? "" : " at " + stack[0]));
    }
    return outcome.with("; on " + place);
  }

  private static void require(Assumption assumption, Assumption.Subject subject) {
    if (assumption.subject() != subject) {
      throw new IllegalArgumentException(
          assumption + " is checked on a " + assumption.subject() + ", not on a " + subject);
    }
  }

  /** The outcome of one check. */
  public static final class Result {
    private final Assumption assumption;
    private final CheckResult outcome;

    private Result(Assumption assumption, CheckResult outcome) {
      this.assumption = assumption;
      this.outcome = outcome;
    }

    /** Returns what was checked. */
    public Assumption assumption() {
      return assumption;
    }

    /** Returns whether the assumption holds. */
    public boolean passed() {
      return outcome.passed();
    }

    /** Returns the deciding measurement, its limit, and where it was taken. */
    public String detail() {
      return outcome.text();
    }

    @Override
    public String toString() {
      return assumption.label() + (passed() ? " holds: " : " fails: ") + detail();
    }
  }
}
