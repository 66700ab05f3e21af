package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import org.c1vem.api.form.Equation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.constraints.Trace;
import org.c1vem.core.internal.data.ResolvedData;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;

/** The piecewise polynomial Π*u_h whose error is sought, and the equation that it should obey. */
final class Approximation {
  private final Setup setup;
  private final Equation equation;
  private final ResolvedData data;
  private final Constraints space;

  /** The polynomials of this process's cells and of their neighbours. */
  private final SmoothFunction[] polynomials;

  /** Each of its cells' coefficients, if they depend on neither the point nor the solution. */
  private final Coefficients[] constants;

  Approximation(StationaryProblem posed, DiscreteFunction function) {
    setup = posed.setup();
    space = posed.constraints();
    data = posed.data();
    equation = setup.form().equation().orElseThrow();
    Mesh mesh = setup.mesh();
    int[] own = space.unknowns().partition().ownCells();
    int[] needed = own.length == mesh.cellCount() ? own : withNeighbours(mesh, own);
    polynomials = new SmoothFunction[mesh.cellCount()];
    constants = new Coefficients[data.isConstant() ? polynomials.length : 0];
    Jet zero = PolynomialJet.zero(mesh.dimension());
    Parallel.forEach(
        needed.length,
        setup.config().threads(),
        i -> {
          int c = needed[i];
          polynomials[c] = function.polynomial(c);
          if (constants.length > 0) {
            constants[c] = equation.at(Site.of(c, mesh.cell(c).centroid()), zero);
          }
        });
  }

  private static int[] withNeighbours(Mesh mesh, int[] cells) {
    int d = mesh.dimension();
    return Arrays.stream(cells)
        .flatMap(c -> Arrays.stream(mesh.incident(d, c, d - 1)))
        .flatMap(side -> Arrays.stream(mesh.incident(d - 1, side, d)))
        .distinct()
        .toArray();
  }

  Mesh mesh() {
    return setup.mesh();
  }

  int order() {
    return setup.config().order();
  }

  /** Returns the degree that a rule should allow for Lp − f. */
  int residualDegree() {
    return data.isConstant() && !equation.hasLowerOrderTerms() ? order() - 2 : order();
  }

  ResolvedData data() {
    return data;
  }

  Trace trace(int side) {
    return space.trace(side);
  }

  /** Returns by how much u may differ on a side, for all that is known of the true boundary. */
  double geometricError(Trace trace) {
    Side side = trace.side();
    double gap = space.boundary().uncertainty(side.index());
    return gap == 0 ? 0 : gap * trace.sensitivity(side.centre(), polynomial(side.cell()));
  }

  /**
   * Returns how far the true equation's residual may be from the solved one's, integrated over a
   * cell.
   */
  double modelError(int cell) {
    Review review = equation.review().orElse(null);
    if (review == null) {
      return 0;
    }
    QuadratureRule rule = coarseRule(mesh().cell(cell));
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      Jet p = at(cell, rule.point(q));
      sum += rule.weight(q) * review.residualError(Site.of(cell, rule.point(q)), p);
    }
    return sum;
  }

  SmoothFunction polynomial(int cell) {
    return polynomials[cell];
  }

  Jet at(int cell, double[] point) {
    return polynomials[cell].at(point);
  }

  Coefficients coefficients(int cell, double[] point, Jet u) {
    return constants.length > 0 ? constants[cell] : equation.at(Site.of(cell, point), u);
  }

  Coefficients coefficients(int cell, double[] point) {
    return coefficients(
        cell,
        point,
        setup.problem().isLinear() ? PolynomialJet.zero(point.length) : at(cell, point));
  }

  /** Returns a rule with just enough points to show how the coefficients vary on a cell. */
  QuadratureRule coarseRule(Polytope cell) {
    if (data.isConstant()) {
      return QuadratureRule.of(new double[][] {cell.centroid()}, new double[] {cell.measure()});
    }
    return setup.config().errorQuadrature().rule(cell, cell.count(0) > 8 ? 1 : 2);
  }
}
