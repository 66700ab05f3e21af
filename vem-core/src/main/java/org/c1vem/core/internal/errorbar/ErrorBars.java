package org.c1vem.core.internal.errorbar;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.internal.data.FittedMesh;
import org.c1vem.core.internal.estimation.Assessment;
import org.c1vem.core.internal.estimation.CellNorms;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.stationary.StationarySolve;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.core.internal.wiring.Wiring;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * A function with its error bar, if one can be found.
 *
 * @param range the function's greatest value less its least
 * @param cause why there is no bar, or else what the mesh does not resolve
 */
public record ErrorBars(
    Setup setup,
    DiscreteFunction function,
    Optional<ErrorBar> bar,
    double range,
    Optional<String> cause) {
  /** In 2D and 3D, the most unknowns at which one order more takes seconds and not minutes. */
  private static final int[] AFFORDABLE = {120_000, 25_000};

  /** The reference's contours lie between those of a mesh that has been cut already. */
  private static final double FINER_CONTOURS = 1.5;

  /**
   * Finds the bar of a function, given its H² estimate. Where the mesh may hide an error from the
   * residual, the function is compared with a reference solution, unless an earlier one has {@link
   * #vouchedCells vouched} for the residual. Collective.
   */
  public static ErrorBars of(
      StationaryProblem posed, DiscreteFunction function, CellNorms estimate, boolean vouched) {
    Setup setup = posed.setup();
    double range = Math.max(function.range(), BarWarnings.FLAT * Math.abs(function.vertexValue(0)));
    ErrorBars none = new ErrorBars(setup, function, Optional.empty(), range, Optional.empty());
    try {
      return setup.form().equation().isEmpty() ? none : none.estimated(posed, estimate, vouched);
    } catch (InvalidInputException | ComputationException failure) {
      return none.with(null, none.unlessShared(failure).getMessage());
    }
  }

  private ErrorBars estimated(StationaryProblem posed, CellNorms estimate, boolean vouched) {
    Approximation u = new Approximation(posed, function);
    MeanOperator mean = new MeanOperator(u, posed.space().partition(), setup.config().threads());
    if (vouched) {
      return with(
          new ResidualBar(setup, posed.constraints(), estimate, range, u, mean, true), null);
    }
    Unresolved hard = Unresolved.of(posed, mean);
    Mesh fitted =
        hard.mayHideLayers() && isAffordable(posed)
            ? FittedMesh.of(
                setup.problem(),
                setup.mesh(),
                posed.constraints().boundary().refinementAngle(),
                FINER_CONTOURS)
            : setup.mesh();
    String why = hard.describe(!fitted.equals(setup.mesh())).orElse(null);
    ErrorBars reference =
        why != null && isAffordable(posed) ? reference(fitted, 1).orElse(null) : null;
    Supplier<ErrorBar> own =
        new Lazy<>(
            () ->
                new ResidualBar(
                    setup,
                    posed.constraints(),
                    estimate,
                    range,
                    u,
                    mean,
                    reference != null || !setup.problem().isLinear()));
    return with(reference == null ? own.get() : new ComparedBar(this, own, reference), why);
  }

  /**
   * Returns up to how many cells a refinement of this mesh needs no reference, if this one had one.
   * With the factor 4, the references of an adaptive run cost a third more than its last.
   */
  public OptionalLong vouchedCells() {
    return bar.orElse(null) instanceof ComparedBar compared
        ? OptionalLong.of(compared.agreesWithOwn() ? 4L * setup.mesh().cellCount() : 0)
        : OptionalLong.empty();
  }

  private static boolean isAffordable(StationaryProblem posed) {
    Configuration config = posed.setup().config();
    return posed.operator().unknownCount() <= AFFORDABLE[config.dimension() - 2]
        && config.order() < Configuration.HIGHEST_ORDER;
  }

  /** Solves by the robust method's defaults, on another mesh or some orders higher. Collective. */
  private Optional<ErrorBars> reference(Mesh mesh, int higher) {
    setup.config().progress("solving for a reference on " + mesh.name());
    try {
      Setup other =
          new Wiring(
                  setup.config().options().withDefaultScheme(setup.config().order() + higher),
                  Defaults.ROBUST)
              .pose(setup.problem(), mesh)
              .withGivenVertices(setup.givenVertices());
      StationaryProblem posed = StationaryProblem.of(other, null);
      DiscreteFunction q = posed.space().function(StationarySolve.of(posed, null).dofs());
      CellNorms estimate =
          Assessment.of(other, posed.constraints(), posed.data()::rule, q).estimate();
      Approximation u = new Approximation(posed, q);
      MeanOperator mean = new MeanOperator(u, posed.space().partition(), other.config().threads());
      return Optional.of(
          new ErrorBars(
              other,
              q,
              Optional.of(
                  new ResidualBar(other, posed.constraints(), estimate, range, u, mean, true)),
              range,
              Optional.empty()));
    } catch (InvalidInputException | ComputationException failure) {
      unlessShared(failure);
      return Optional.empty();
    }
  }

  /** Rethrows a failure if other processes may be waiting for this one. */
  private RuntimeException unlessShared(RuntimeException failure) {
    if (setup.config().solver().processes().size() > 1) {
      throw failure;
    }
    return failure;
  }

  /**
   * Returns bars that also cover the distance from a reference on a finer mesh, if that can be
   * solved. Collective.
   */
  public Optional<ErrorBars> confirmedOn(Mesh finer, StationaryProblem posed) {
    return reference(finer, isAffordable(posed) ? 1 : 0)
        .map(
            reference ->
                with(
                    new ComparedBar(this, bar::orElseThrow, reference).atLeastOwn(),
                    cause.orElse(null)));
  }

  /** Returns these bars, widened if another solution is further away than both bars allow. */
  public ErrorBars checkedAgainst(ErrorBars other) {
    if (bar.isEmpty() || other.bar.isEmpty()) {
      return this;
    }
    ComparedBar compared = new ComparedBar(this, bar::orElseThrow, other);
    return compared.contradictsOwn()
        ? with(
            compared.atLeastOwn(),
            cause.orElse("The two methods differ by more than their own bars"))
        : this;
  }

  private ErrorBars with(@Nullable ErrorBar found, @Nullable String why) {
    return new ErrorBars(
        setup, function, Optional.ofNullable(found), range, Optional.ofNullable(why));
  }

  /** Returns the largest bar, which is infinite if there is none. */
  public double largest() {
    return bar.map(ErrorBar::largest).orElse(Double.POSITIVE_INFINITY);
  }
}
