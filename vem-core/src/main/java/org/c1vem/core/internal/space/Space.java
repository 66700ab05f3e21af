package org.c1vem.core.internal.space;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Lazy;

/** The discrete space V_h: an element at one order on a mesh, with no boundary condition. */
public final class Space {
  private final Configuration config;
  private final Partition partition;
  private final Nodes nodes;
  private final LocalSpaces localSpaces;
  private final Supplier<double[]> scales = new Lazy<>(this::findScales);

  public Space(Mesh mesh, Configuration config) {
    this(mesh, config, true);
  }

  /** Takes whether the cells will be visited often, so that even cheap local spaces are kept. */
  public Space(Mesh mesh, Configuration config, boolean visitedOften) {
    this.config = config;
    partition = new Partition(mesh, config.solver().processes());
    nodes = new Nodes(mesh, config.layout(), config.threads());
    nodes.requireRoom("order " + config.order(), partition.ownCells().length);
    localSpaces = new LocalSpaces(mesh, config, visitedOften);
  }

  public Mesh mesh() {
    return nodes.mesh();
  }

  public Configuration config() {
    return config;
  }

  public Partition partition() {
    return partition;
  }

  public Nodes nodes() {
    return nodes;
  }

  /** Returns the operators of a cell, or those of a translate of it. */
  public CellOperators operators(int index, Polytope cell) {
    return localSpaces.of(index, cell);
  }

  public DiscreteFunction function(double[] dofs) {
    return new DiscreteFunction(nodes, localSpaces, dofs);
  }

  /** Returns the degrees of freedom of the interpolant I_h v. */
  public double[] interpolate(SmoothFunction v) {
    return new Interpolator(mesh(), config).interpolate(v, nodes);
  }

  /** Returns the side of a cube with the domain's measure. */
  public double length() {
    return Math.pow(mesh().measure(), 1.0 / mesh().dimension());
  }

  /**
   * Returns, for each degree of freedom, the power of {@link #length} that gives it the unit of u.
   */
  public double[] scales() {
    return scales.get();
  }

  private double[] findScales() {
    double[] all = new double[nodes.dofCount()];
    int next = 0;
    for (int k = 0; k <= mesh().dimension(); k++) {
      double[] onEntity =
          config.layout().groups(k).stream()
              .flatMapToDouble(
                  group ->
                      DoubleStream.generate(() -> Math.pow(length(), group.derivatives()))
                          .limit(group.size()))
              .toArray();
      for (int e = 0; onEntity.length > 0 && e < mesh().count(k); e++, next += onEntity.length) {
        System.arraycopy(onEntity, 0, all, next, onEntity.length);
      }
    }
    return all;
  }

  /** Returns the largest scaled degree of freedom of a function. */
  public double norm(double[] dofs) {
    double[] weights = scales();
    double largest = 0;
    for (int i = 0; i < dofs.length; i++) {
      largest = Math.max(largest, weights[i] * Math.abs(dofs[i]));
    }
    return largest;
  }
}
