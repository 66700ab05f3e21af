package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.drivers.ImplicitLift;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.Space;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * Transfers the boundary data from a curve to the mesh's sides, as boundary value correction
 * methods do: u(x) = g(x̄) + Π*u(x) − Π*u(x̄), where x̄ is the nearest point of the curve. Z
 * already holds the leading term, so the fixed point takes few steps.
 */
final class CurveCorrection implements ImplicitLift {
  private final Constraints constraints;
  private final Space space;
  private final UnaryOperator<double[]> residual;

  /** The degrees of freedom on the boundary. */
  private final int[] places;

  /** Takes the residual of the cells at the boundary. */
  CurveCorrection(Constraints constraints, UnaryOperator<double[]> residual) {
    this.constraints = constraints;
    this.residual = residual;
    space = constraints.space();
    Nodes nodes = space.nodes();
    Boundary boundary = constraints.boundary();
    places =
        IntStream.range(0, nodes.count())
            .filter(node -> boundary.contains(nodes.dimension(node), nodes.entity(node)))
            .flatMap(nodes::dofs)
            .toArray();
  }

  @Override
  public double[] at(double[] dofs) {
    DiscreteFunction u = space.function(dofs);
    Map<Integer, SmoothFunction> polynomials = new ConcurrentHashMap<>();
    double[] correction =
        constraints.curveCorrection(cell -> polynomials.computeIfAbsent(cell, u::polynomial));
    return Arrays.stream(places).mapToDouble(i -> space.scales()[i] * correction[i]).toArray();
  }

  @Override
  public double[] addTo(double[] u, double[] entries) {
    double[] before = residual.apply(u);
    for (int i = 0; i < places.length; i++) {
      u[places[i]] += entries[i] / space.scales()[places[i]];
    }
    return Vectors.minus(residual.apply(u), before);
  }

  @Override
  public String failure(double error) {
    return String.format(
        "%s: the data could not be carried from the curved boundary to the cells' sides,"
            + " which leaves a relative error of %s; refine the boundary, or lower the order",
        space.mesh().name(), Messages.number(error, 2));
  }
}
