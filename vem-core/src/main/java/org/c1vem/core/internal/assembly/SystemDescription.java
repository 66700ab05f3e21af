package org.c1vem.core.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/** What a linear solver is told of the constrained system. */
final class SystemDescription {
  private SystemDescription() {}

  /** Returns the structure, whose pattern is a new zero matrix. */
  static SystemStructure of(
      Constraints space, Assembly assembly, Optional<WeakForm.AuxiliaryOperator> auxiliary) {
    Configuration config = space.space().config();
    SystemStructure.Builder structure =
        space
            .unknowns()
            .describe(
                assembly.newMatrix(), config.dimension(), space.nodes()::position, config.threads())
            .nearNullSpace(() -> affineFunctions(space, config))
            .options(config.options().solverOptions())
            .warnings(message -> assembly.warnings.add(Warning.Kind.SOLVER, message));
    // The auxiliary problem vanishes on the whole boundary.
    if (auxiliary.isPresent() && !space.hasFreeSides()) {
      structure.auxiliarySpace(() -> AuxiliaryProblem.of(space, auxiliary.get()));
    }
    return structure.build();
  }

  private static List<double[]> affineFunctions(Constraints space, Configuration config) {
    Nodes nodes = space.nodes();
    int d = config.dimension();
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
          config.threads(),
          block -> {
            int node = blockNodes[block];
            Polytope entity = nodes.mesh().entity(nodes.dimension(node), nodes.entity(node));
            double[] dofs =
                config.layout().dofsOf(affine, entity, entity.exactRule(config.order() + 1));
            double[] own = space.unknownsOf(node, dofs);
            System.arraycopy(own, 0, values, space.unknowns().blockStarts()[block], own.length);
          });
      vectors.add(values);
    }
    return vectors;
  }
}
