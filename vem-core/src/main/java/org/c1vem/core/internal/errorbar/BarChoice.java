package org.c1vem.core.internal.errorbar;

import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.internal.data.FittedMesh;
import org.c1vem.core.internal.estimation.Assessment;
import org.c1vem.core.internal.estimation.CellNorms;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.stationary.StationarySolve;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.core.internal.wiring.TrueDomain;
import org.c1vem.core.internal.wiring.Wiring;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Lazy;

/**
 * Chooses how a function's error is estimated: from its residual alone, or against a reference
 * solution.
 */
final class BarChoice {
  /** In 2D and 3D, the most unknowns for which a reference takes seconds and not minutes. */
  private static final int[] MOST_UNKNOWNS = {120_000, 25_000};

  /** An A whose determinant doubles within a cell varies by more than this. */
  private static final double VARIES = 0.02;

  private BarChoice() {}

  /** Collective. */
  static ErrorBar of(
      StationaryProblem posed, DiscreteFunction function, CellNorms estimate, double range) {
    Setup setup = posed.setup();
    Configuration config = setup.config();
    Partition partition = posed.space().partition();
    Approximation u =
        new Approximation(
            setup,
            setup.form().equation().orElseThrow(),
            posed.data(),
            function,
            posed.constraints());
    MeanOperator mean = new MeanOperator(u, partition, config.threads());
    boolean affordable =
        posed.operator().unknownCount() <= MOST_UNKNOWNS[config.dimension() - 2]
            && config.order() < Configuration.HIGHEST_ORDER;
    double[] found = new double[2];
    for (int c : partition.ownCells()) {
      found[0] =
          (setup.problem().isLinear() && mean.contrast(c) > MeanOperator.STRONG)
                  || mean.peclet(c) > 1
              ? 1
              : found[0];
      found[1] = mean.variation(c) > VARIES || posed.data().of(c).isPresent() ? 1 : found[1];
    }
    partition.processes().max(found);
    Mesh fitted =
        affordable && found[1] > 0
            ? FittedMesh.of(
                setup.problem(),
                setup.mesh(),
                posed.constraints().boundary().refinementAngle(),
                1.5)
            : setup.mesh();
    if (affordable && (found[0] > 0 || !fitted.equals(setup.mesh()))) {
      try {
        return new ComparedBar(
            new TrueDomain(setup.mesh(), setup.problem().domain()),
            function,
            new Lazy<>(
                () -> new ResidualBar(setup, posed.constraints(), estimate, range, u, mean, true)),
            reference(setup, fitted, range),
            config.threads());
      } catch (InvalidInputException | ComputationException failure) {
        if (System.getenv("DBG") != null) {
          failure.printStackTrace();
        }
        // The other processes may be waiting for this one.
        if (partition.processes().size() > 1) {
          throw failure;
        }
      }
    }
    return new ResidualBar(
        setup, posed.constraints(), estimate, range, u, mean, !setup.problem().isLinear());
  }

  /** Solves by the robust method's defaults, one order higher. */
  private static Estimate reference(Setup given, Mesh mesh, double range) {
    given.config().progress("solving for a reference on " + mesh.name());
    Setup setup =
        new Wiring(
                given.config().options().withDefaultScheme(given.config().order() + 1),
                Defaults.ROBUST)
            .pose(given.problem(), mesh)
            .withGivenVertices(given.givenVertices());
    StationaryProblem posed = new StationaryProblem(setup, null);
    DiscreteFunction function = posed.space().function(StationarySolve.of(posed, null).dofs());
    CellNorms estimate =
        Assessment.of(setup, posed.constraints(), posed.data()::rule, function).estimate();
    Approximation u =
        new Approximation(
            setup,
            setup.form().equation().orElseThrow(),
            posed.data(),
            function,
            posed.constraints());
    MeanOperator mean = new MeanOperator(u, posed.space().partition(), setup.config().threads());
    return new Estimate(
        new TrueDomain(mesh, setup.problem().domain()),
        function,
        new ResidualBar(setup, posed.constraints(), estimate, range, u, mean, true));
  }
}
