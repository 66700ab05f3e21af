package org.c1vem.core.internal.boundary;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The discrete space with its boundary condition: the way from unknowns to degrees of freedom. */
public final class ConstrainedSpace {
  private final Nodes nodes;
  private final Interpolator interpolator;
  private final Constraints constraints;
  private final Unknowns unknowns;
  private final Traces traces;
  private final double[] lift;

  public ConstrainedSpace(Setup setup, Nodes nodes, Partition partition) {
    Configuration config = setup.config();
    Boundary boundary = new Boundary(setup);
    this.nodes = nodes;
    traces = new Traces(setup, boundary);
    interpolator = new Interpolator(setup.mesh(), config, boundary);
    constraints = new Constraints(nodes, interpolator, traces);
    lift = constraints.lift();
    if (!config.form().fixesNormalDerivative()) {
      boundary.explain(setup.warnings());
    }
    new BoundaryChecks(setup, boundary, traces).run();
    unknowns = new Unknowns(nodes.ofCells(), constraints.free, partition);
  }

  public Nodes nodes() {
    return nodes;
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public Boundary boundary() {
    return interpolator.boundary();
  }

  /** Returns the function whose unknowns are all 0. Callers do not change it. */
  public double[] lift() {
    return lift;
  }

  public Traces traces() {
    return traces;
  }

  /** Returns whether some sides only stand for the true boundary. */
  public boolean isCurved() {
    return constraints.isCurved();
  }

  /** Returns what the gap to the true boundary adds to the lift, given Π*u_h on each cell. */
  public double[] correction(IntFunction<SmoothFunction> pieces) {
    return constraints.correction(pieces);
  }

  /** Returns whether a cell's unknowns are its degrees of freedom, so that the lift is 0 on it. */
  public boolean isInterior(int cell) {
    return constraints.isInterior(cell);
  }

  /** Returns the degrees of freedom of the scheme's interpolant. */
  public double[] interpolate(SmoothFunction v) {
    return interpolator.interpolate(v, nodes);
  }

  /** Returns the function of V_h^0 with the given unknowns, on the whole mesh. Collective. */
  public double[] expand(double[] values) {
    double[] dofs = new double[nodes.dofCount()];
    for (int node = 0; node < nodes.count(); node++) {
      if (!unknowns.owns(node)) {
        continue;
      }
      Constraints.Term[] terms = constraints.terms(node);
      int first = nodes.firstDof(node);
      if (terms == null) {
        System.arraycopy(values, first(node), dofs, first, constraints.free[node]);
        continue;
      }
      for (Constraints.Term term : terms) {
        double value = values[first(term.master()) + term.unknown()];
        for (int i = 0; i < term.direction().length; i++) {
          dofs[first + i] += value * term.direction()[i];
        }
      }
    }
    unknowns.partition().processes().sum(dofs);
    return dofs;
  }

  private int first(int node) {
    return unknowns.blockStarts()[unknowns.blockOf(node)];
  }

  /** Returns the function that has the boundary data, and another's unknowns. Collective. */
  public double[] nearest(double[] dofs) {
    double[] values = new double[unknowns.count()];
    for (int node : unknowns.blockNodes()) {
      double[] own =
          unknownsOf(
              node,
              Arrays.copyOfRange(
                  dofs, nodes.firstDof(node), nodes.firstDof(node) + nodes.size(node)));
      System.arraycopy(own, 0, values, first(node), own.length);
    }
    return Vectors.plus(lift, expand(values));
  }

  /** Returns a function's unknowns at a node, given its degrees of freedom there. */
  public double[] unknownsOf(int node, double[] nodeDofs) {
    Constraints.Term[] terms = constraints.terms(node);
    return terms == null
        ? nodeDofs
        : Arrays.stream(terms, 0, unknowns.width(node))
            .mapToDouble(term -> Vectors.dot(term.direction(), nodeDofs))
            .toArray();
  }

  /** Returns the matrix that takes a cell's unknowns to its degrees of freedom. */
  public DMatrixRMaj toDofs(int cell) {
    int[] cellNodes = unknowns.nodesOf(cell);
    int[] columns = new int[cellNodes.length + 1];
    for (int i = 0; i < cellNodes.length; i++) {
      columns[i + 1] = columns[i] + constraints.free[cellNodes[i]];
    }
    DMatrixRMaj toDofs = new DMatrixRMaj(nodes.cellSize(cell), columns[cellNodes.length]);
    for (int i = 0, row = 0; i < cellNodes.length; row += nodes.size(cellNodes[i++])) {
      Constraints.Term[] terms = constraints.terms(cellNodes[i]);
      for (int r = 0; r < nodes.size(cellNodes[i]); r++) {
        if (terms == null) {
          toDofs.set(row + r, columns[i] + r, 1);
          continue;
        }
        for (Constraints.Term term : terms) {
          int master = 0;
          while (cellNodes[master] != term.master()) {
            master++;
          }
          toDofs.add(row + r, columns[master] + term.unknown(), term.direction()[r]);
        }
      }
    }
    return toDofs;
  }
}
