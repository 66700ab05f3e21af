package org.c1vem.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.errorbar.BarWarnings;
import org.c1vem.core.internal.errorbar.ErrorBar;
import org.c1vem.core.internal.errorbar.ErrorBars;
import org.c1vem.core.internal.estimation.Assessment;
import org.c1vem.core.internal.estimation.OptimalControls;
import org.c1vem.core.internal.scaling.Units;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.stationary.StationarySolve;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.core.internal.wiring.TrueDomain;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The discrete solution u_h, with its errors, its estimate and its error bars. Immutable. Inside a
 * cell a virtual function is known only through its projection Π*u_h, so that is what is evaluated;
 * it may jump between cells by about the size of the error.
 */
public final class Solution {
  private static final Set<Warning.Kind> NOTES =
      Set.of(Warning.Kind.OUTSIDE_CORDES, Warning.Kind.CUT_MESH);

  private final Discretization discretization;
  private final Setup setup;
  private final Space space;
  private final StationarySolve result;
  private final double setupSeconds;
  private final DiscreteFunction function;
  private final Assessment assessment;
  private final Supplier<ErrorBars> bars;
  private final List<Warning> warnings;
  private final Units units;

  /** This solution in the coordinates in which it was found, if those are not the user's. */
  private final @Nullable Solution round;

  Solution(
      Discretization discretization,
      StationarySolve result,
      double setupSeconds,
      Assessment assessment,
      Supplier<ErrorBars> bars,
      List<Warning> warnings) {
    this.discretization = discretization;
    this.result = result;
    this.setupSeconds = setupSeconds;
    this.assessment = assessment;
    this.bars = bars;
    this.warnings = warnings;
    setup = discretization.posed().setup();
    space = discretization.posed().space();
    function = space.function(result.dofs());
    units = Units.of(setup.problem(), setup.mesh());
    round = null;
  }

  private Solution(Solution round, Units units) {
    this.round = round;
    this.units = units;
    discretization = round.discretization.in(units);
    setup = round.setup;
    space = round.space;
    result = round.result;
    setupSeconds = round.setupSeconds;
    function = round.function;
    assessment =
        round.assessment.unscaled(setup, space.partition(), function, units.scaling().factors());
    bars = round.bars;
    warnings = round.warnings.stream().map(units::toUser).toList();
  }

  /** Returns this solution of a scaled problem as the user sees it. Collective. */
  Solution in(Units scaled) {
    return scaled.scaling().isIdentity() ? this : new Solution(this, scaled.on(setup.mesh()));
  }

  /** Undoes {@link #in}. */
  Solution asSolved() {
    return round == null ? this : round;
  }

  Units units() {
    return units;
  }

  /** Returns the problem. */
  public Problem problem() {
    return units.userProblem();
  }

  /** Returns the mesh. */
  public Mesh mesh() {
    return units.userMesh();
  }

  /** Returns the order m. */
  public int order() {
    return setup.config().order();
  }

  /** Returns the number of unknowns that the boundary condition leaves. */
  public int unknowns() {
    return discretization.unknowns();
  }

  /**
   * Returns the value, gradient and Hessian at a point of the closed domain.
   *
   * @throws InvalidInputException if the point is outside the mesh
   */
  public Jet at(double... point) {
    return inCell(locate(point), point);
  }

  int locate(double[] point) {
    return new TrueDomain(setup.mesh(), setup.problem().domain())
        .locate(scaled(point))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the point "
                        + Messages.point(point)
                        + " is outside the domain of "
                        + mesh().name()));
  }

  /** Evaluates one cell's polynomial Π*u_h, without checking that the cell holds the point. */
  public Jet inCell(int cell, double... point) {
    return units.toUser(function.inCell(cell, scaled(point)));
  }

  /**
   * Returns the error bar of the value {@link #at} a point: an estimate of its distance from u. It
   * is seldom below the true error, and in no test below half of it. There is none if the form does
   * not solve the problem's second-order equation, or if a warning says so.
   *
   * <p>Where the exact solution is known, the bars are computed at the first call that needs them,
   * which all processes must then make.
   *
   * @throws InvalidInputException if the point is outside the mesh
   */
  public OptionalDouble errorAt(double... point) {
    int cell = locate(point);
    return fromBar(bar -> bar.at(cell, scaled(point)));
  }

  /** Returns the largest {@link #errorAt error bar} in the domain. */
  public OptionalDouble valueError() {
    return fromBar(ErrorBar::largest);
  }

  /** Returns the largest {@link #errorAt error bar} in a cell. */
  public OptionalDouble cellValueError(int cell) {
    return fromBar(bar -> bar.inCell(cell));
  }

  private OptionalDouble fromBar(ToDoubleFunction<ErrorBar> figure) {
    return bars().bar().stream().mapToDouble(figure).findFirst();
  }

  double refinementAngle() {
    return discretization.posed().constraints().boundary().refinementAngle();
  }

  ErrorBars bars() {
    return bars.get();
  }

  /** Returns the method that was used, which is never {@link Method#AUTO}. */
  public Method method() {
    return setup.config().defaults().equals(Defaults.ROBUST) ? Method.ROBUST : Method.PAPER;
  }

  /** Returns this solution with one more warning. */
  Solution noting(Warning.Kind kind, String message) {
    if (round != null) {
      return round.noting(kind, message).in(units);
    }
    return with(bars, Stream.concat(warnings.stream(), Stream.of(Warning.of(kind, message))));
  }

  /**
   * Returns this solution with other bars, and their warning. A wide bar names its cause, which
   * then needs no warning of its own.
   */
  Solution assessedBy(Supplier<ErrorBars> found) {
    if (round != null) {
      return round.assessedBy(found).in(units);
    }
    Optional<Warning> ofBars =
        problem().exact().isPresent() ? Optional.empty() : BarWarnings.of(found.get());
    Stream<Warning> others =
        warnings.stream()
            .filter(
                one ->
                    one.kind() != Warning.Kind.WIDE_ERROR_BAR
                        && (one.kind() != Warning.Kind.DOMINANT_DRIFT
                            || ofBars.isEmpty()
                            || found.get().cause().isEmpty()));
    return with(found, Stream.concat(others, ofBars.stream()));
  }

  private Solution with(Supplier<ErrorBars> found, Stream<Warning> all) {
    return new Solution(discretization, result, setupSeconds, assessment, found, all.toList());
  }

  /** Returns the system that this function belongs to, with the method that was used. */
  public Discretization discretization() {
    return discretization;
  }

  /**
   * Returns a copy of the degrees of freedom: those of each vertex in the mesh's order, then of
   * each edge, face and cell. {@link Discretization#cellDofs} picks out a cell's. They belong to
   * the coordinates of the {@link #discretization}.
   */
  public double[] dofs() {
    return result.dofs().clone();
  }

  /** Returns u_h itself at a vertex. */
  public double vertexValue(int vertex) {
    return function.vertexValue(vertex);
  }

  /** Returns ∇u_h itself at a vertex. */
  public double[] vertexGradient(int vertex) {
    return units.scaling().apply(function.vertexGradient(vertex));
  }

  /** Returns the errors, if the problem has an exact solution. */
  public Optional<Errors> errors() {
    return problem()
        .exact()
        .map(
            exact ->
                new Errors(
                    assessment.vertexError(),
                    assessment.errors().get(0).total(),
                    assessment.errors().get(1).total(),
                    assessment.errors().get(2).total()));
  }

  /** Returns the residual estimate of the H² error: the root of the sum of the cells' squares. */
  public double estimate() {
    return assessment.estimate().total();
  }

  /** Returns a cell's η_K: its residual, its stabilisation and its error in the boundary data. */
  public double cellEstimate(int cell) {
    return assessment.estimate().cells()[cell];
  }

  /**
   * Returns a cell's H² error.
   *
   * @throws IllegalStateException if the problem has no exact solution
   */
  public double cellError(int cell) {
    if (problem().exact().isEmpty()) {
      throw new IllegalStateException(problem().name() + " has no exact solution");
    }
    return assessment.errors().get(2).cells()[cell];
  }

  /**
   * Returns the largest Cordes constant μ found at a quadrature point; NaN if the form has none.
   */
  public double mu() {
    return Arrays.stream(assessment.cellMus()).max().orElseThrow();
  }

  /** Returns the largest μ found in a cell. */
  public double cellMu(int cell) {
    return assessment.cellMus()[cell];
  }

  /** Returns the λ that was used, which is 0 without lower-order terms. */
  public double lambda() {
    return setup.form().equation().map(Equation::lambda).orElse(0.0);
  }

  /** Returns the optimal control at the centre of a cell; a linear problem has no parameters. */
  public double[] cellControl(int cell) {
    return setup
        .form()
        .equation()
        .filter(equation -> !problem().isLinear())
        .map(
            equation ->
                OptimalControls.inCell(cell, equation, function, setup.config().errorQuadrature()))
        .orElse(new double[0]);
  }

  /** Returns the number of policy iterations, which is 1 for a linear problem. */
  public int iterations() {
    return result.iterations();
  }

  /**
   * Returns the cells that this process assembled: all of them, unless the solver is distributed.
   */
  public int[] ownCells() {
    return space.partition().ownCells().clone();
  }

  /** Returns what the user should know before trusting the result, the mesh's notes included. */
  public List<Warning> diagnostics() {
    return warnings.stream().filter(one -> !NOTES.contains(one.kind())).toList();
  }

  /**
   * Returns what is worth knowing of the solve and calls for no action, such as its being outside
   * the paper's theory.
   */
  public List<Warning> notes() {
    return warnings.stream().filter(one -> NOTES.contains(one.kind())).toList();
  }

  /** Returns the messages of the {@link #diagnostics}. */
  public List<String> warnings() {
    return diagnostics().stream().map(Warning::message).toList();
  }

  /**
   * Returns a warning if the {@link #errorAt error bar} at a point is wide beside the value there.
   */
  public Optional<Warning> diagnosticAt(double... point) {
    double size =
        IntStream.range(0, mesh().vertexCount())
            .mapToDouble(v -> Math.abs(vertexValue(v)))
            .max()
            .orElseThrow();
    return BarWarnings.atPoint(
            bars(), scaled(point), at(point).value(), errorAt(point).orElse(0), size)
        .map(units::toUser);
  }

  /**
   * Returns the order, β, degrees and plugins that were used, by the command line's names. If the
   * solve was in coordinates ξᵢ = sᵢxᵢ, {@code axis-scales} has the sᵢ. Later releases may add
   * keys.
   */
  public Map<String, String> settings() {
    Map<String, String> settings = setup.config().settings();
    int degree =
        setup.config().ruleDegree(space.operators(0, setup.mesh().cell(0)).hessianDegree());
    settings.put("quadrature-degree", Integer.toString(degree));
    if (round != null) {
      settings.put(
          "axis-scales",
          Arrays.stream(units.scaling().factors())
              .mapToObj(Messages::number)
              .collect(Collectors.joining(" ")));
    }
    return Collections.unmodifiableMap(settings);
  }

  /** Returns the wall-clock time spent on numbering, constraints and assembly. */
  public double assemblySeconds() {
    return setupSeconds + result.assemblySeconds();
  }

  /** Returns the wall-clock time spent in the linear solver. */
  public double solveSeconds() {
    return result.solveSeconds();
  }

  private double[] scaled(double[] point) {
    if (point.length != mesh().dimension()) {
      throw new InvalidInputException(
          "the point " + Messages.point(point) + " needs " + mesh().dimension() + " coordinates");
    }
    return units.scaling().apply(point);
  }
}
