package org.c1vem.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Jets;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Applies the interpolation plugin to the entities of a mesh, and checks what goes in and out. */
public record Interpolator(Mesh mesh, Configuration config) {
  /** Returns the degrees of freedom of a function's interpolant. */
  double[] interpolate(SmoothFunction v, Nodes nodes) {
    double[] dofs = new double[nodes.dofCount()];
    Parallel.forEach(
        nodes.count(),
        config.threads(),
        node -> {
          int k = nodes.dimension(node);
          int entity = nodes.entity(node);
          double[] own = dofs(v, "the function", k, entity, () -> outerSides(k, entity));
          System.arraycopy(own, 0, dofs, nodes.firstDof(node), nodes.size(node));
        });
    return dofs;
  }

  private int[] outerSides(int dimension, int index) {
    int d = mesh.dimension();
    int[] sides = dimension == d ? new int[0] : mesh.incident(dimension, index, d - 1);
    return Arrays.stream(sides)
        .filter(s -> mesh.incident(d - 1, s, d).length == 1)
        .sorted()
        .toArray();
  }

  /**
   * Returns the degrees of freedom on one entity.
   *
   * @param what names the function in messages
   * @param boundarySides those that contain the entity, and on which the function is known
   */
  public double[] dofs(
      SmoothFunction function,
      String what,
      int dimension,
      int index,
      Supplier<int[]> boundarySides) {
    Request request = new Request(this, mesh.entity(dimension, index), index, boundarySides);
    SmoothFunction checked = x -> Jets.requireFinite(function.at(x), x, what, "gradient");
    double[] dofs = config.interpolation().dofs(checked, request);
    String name = config.interpolation().name();
    if (dofs == null) {
      throw new ComputationException("dofs() of the interpolation '" + name + "' returned null");
    }
    if (dofs.length != config.layout().count(dimension) || !Vectors.isFinite(dofs)) {
      double[] place = request.entity.centroid();
      throw new ComputationException(
          Messages.format(
              "the interpolation '%s' of %s gave %s near %s, not %s finite numbers",
              name, what, dofs, place, config.layout().count(dimension)));
    }
    return dofs;
  }

  private record Request(
      Interpolator host, Polytope entity, int index, Supplier<int[]> boundarySides)
      implements Interpolation.Request {
    @Override
    public DofLayout layout() {
      return host.config.layout();
    }

    @Override
    public int order() {
      return host.config.order();
    }

    @Override
    public boolean onBoundary() {
      return boundarySides.get().length > 0;
    }

    @Override
    public List<Polytope> sides() {
      int k = entity.dimension();
      int side = host.mesh.dimension() - 1;
      int[] sides =
          k > side || onBoundary() ? boundarySides.get() : host.mesh.incident(k, index, side);
      return Arrays.stream(sides).mapToObj(s -> host.mesh.entity(side, s)).toList();
    }
  }
}
