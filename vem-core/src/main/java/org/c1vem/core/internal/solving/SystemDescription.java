package org.c1vem.core.internal.solving;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.machine.Parallel;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.boundary.ConstrainedSpace;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.wiring.Parts;
import org.c1vem.core.internal.wiring.Setup;

/** What a linear solver is told of the constrained system. */
public final class SystemDescription {
  private SystemDescription() {}

  /** Returns the structure, whose pattern is a new zero matrix. */
  public static SystemStructure of(Setup setup, Assembly assembly) {
    Parts parts = setup.parts();
    ConstrainedSpace space = assembly.space();
    return space
        .unknowns()
        .describe(assembly.newMatrix(), parts.dimension(), space.nodes()::position, parts.threads())
        .nearNullSpace(() -> affineFunctions(space, parts))
        .options(parts.options().solverOptions())
        .auxiliarySpace(() -> AuxiliaryProblem.of(setup, assembly))
        .warnings(setup.warnings()::add)
        .build();
  }

  private static List<double[]> affineFunctions(ConstrainedSpace space, Parts parts) {
    Nodes nodes = space.nodes();
    int d = parts.dimension();
    int[] blockNodes = space.unknowns().blockNodes();
    double[] origin = nodes.mesh().vertex(0);
    List<double[]> vectors = new ArrayList<>();
    for (int axis = -1; axis < d; axis++) {
      double constant = axis < 0 ? 1 : 0;
      double[] slope = axis < 0 ? new double[d] : Vectors.axis(d, axis);
      SmoothFunction affine =
          x ->
              Jet.of(
                  constant + Vectors.dot(slope, Vectors.minus(x, origin)), slope, new double[d][d]);
      double[] values = new double[space.unknowns().count()];
      Parallel.forEach(
          blockNodes.length,
          parts.threads(),
          block -> {
            int node = blockNodes[block];
            Polytope entity = nodes.mesh().entity(nodes.dimension(node), nodes.entity(node));
            double[] own =
                space.unknownsOf(
                    node,
                    parts.layout().dofsOf(affine, entity, entity.exactRule(parts.order() + 1)));
            System.arraycopy(own, 0, values, space.unknowns().blockStarts()[block], own.length);
          });
      vectors.add(values);
    }
    return vectors;
  }
}
