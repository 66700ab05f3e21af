package org.c1vem.core;

import java.util.function.Function;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.scaling.RoundCoordinates;
import org.c1vem.core.internal.scaling.Units;
import org.c1vem.core.internal.wiring.Options;
import org.c1vem.mesh.Mesh;

/**
 * Decides whether a scheme scales the axes.
 *
 * @param scalesPaper whether the paper's method stands for a choice of {@link Method#AUTO} in
 *     scaled coordinates
 */
record CoordinateChoice(Scheme scheme, Options options, boolean scalesPaper) {
  Mesh mesh(Problem problem, Function<Domain, Mesh> generator) {
    return RoundCoordinates.of(problem, rule(problem)).generate(generator);
  }

  Solution solve(Problem problem, Function<Domain, Mesh> generator) {
    RoundCoordinates round = RoundCoordinates.of(problem, rule(problem));
    return run(
        round,
        round.generate(generator),
        units -> scheme.solve(units.problem(), units.mesh(), true).in(units));
  }

  Solution solve(Problem problem, Mesh mesh) {
    return run(
        RoundCoordinates.of(problem, mesh, rule(problem)),
        mesh,
        units -> scheme.solve(units.problem(), units.mesh(), false).in(units));
  }

  Discretization discretize(Problem problem, Mesh mesh) {
    return run(
        RoundCoordinates.of(problem, mesh, rule(problem)),
        mesh,
        units -> new Discretization(scheme.pose(units.problem(), units.mesh())).in(units));
  }

  private <T> T run(RoundCoordinates round, Mesh mesh, Function<Units, T> work) {
    return round.run(
        mesh, options.curvedBoundaryAngle(), () -> scheme.processes().size() == 1, work);
  }

  /**
   * A named form may solve another equation than the problem's, which would not scale alike. Who
   * gets the paper's method by the second rule is studying it, so ordinary coordinates are then
   * kept.
   */
  private RoundCoordinates.Rule rule(Problem problem) {
    if ((scheme.method() == Method.PAPER && !scalesPaper)
        || !options.plugins().form().isOpen()
        || !options.bindings().isEmpty()) {
      return RoundCoordinates.Rule.NEVER;
    }
    return scheme.method() == Method.AUTO && !scheme.weighsMethods(problem)
        ? RoundCoordinates.Rule.UNLESS_ORDINARY
        : RoundCoordinates.Rule.ALWAYS;
  }
}
