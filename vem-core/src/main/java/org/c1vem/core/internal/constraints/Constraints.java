package org.c1vem.core.internal.constraints;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.constraints.ConstraintsBuilder.Assignment;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.space.Space;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * A space with its essential boundary conditions at one time: u = Zx + lift(t), where x are the
 * unknowns. Immutable.
 */
public final class Constraints {
  private final Space space;
  private final Nodes nodes;
  private final Boundary boundary;
  private final Map<Integer, Assignment> assignments;
  private final NodeConstraints constraints;
  private final Unknowns unknowns;
  private final Map<Integer, Trace> traces;
  private final double[] lift;

  Constraints(Space space, Boundary boundary, Map<Integer, Assignment> assignments) {
    this.space = space;
    this.boundary = boundary;
    this.assignments = assignments;
    nodes = space.nodes();
    traces = traces(0);
    constraints = new NodeConstraints(space, boundary, traces);
    unknowns = new Unknowns(nodes.ofCells(), constraints.free, space.partition());
    lift = constraints.lift(traces);
  }

  private Constraints(Constraints from, double time) {
    space = from.space;
    nodes = from.nodes;
    boundary = from.boundary;
    assignments = from.assignments;
    constraints = from.constraints;
    unknowns = from.unknowns;
    traces = traces(time);
    lift = constraints.lift(traces);
  }

  private Map<Integer, Trace> traces(double time) {
    Map<Assignment, SmoothFunction> data = new HashMap<>();
    Map<Integer, Trace> bySide = new HashMap<>();
    assignments.forEach(
        (side, given) -> {
          SmoothFunction g =
              data.computeIfAbsent(given, any -> given.condition().data().apply(time));
          bySide.put(
              side, new Trace(boundary.side(side), g, given.name(), given.condition().clamped()));
        });
    return bySide;
  }

  /** Returns the constraints with the same Z, and the data of another time. */
  public Constraints at(double time) {
    return new Constraints(this, time);
  }

  public Space space() {
    return space;
  }

  public Nodes nodes() {
    return nodes;
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public Boundary boundary() {
    return boundary;
  }

  /** Returns the function whose unknowns are all 0. Callers do not change it. */
  public double[] lift() {
    return lift;
  }

  public boolean hasFreeSides() {
    return traces.size() < boundary.sides().size();
  }

  /** Returns the data on a side that is not free, by its number in the mesh. */
  public Trace trace(int side) {
    return Objects.requireNonNull(traces.get(side));
  }

  /** Returns whether some sides with data only approximate the true boundary. */
  public boolean isCurved() {
    return constraints.isCurved();
  }

  /** Returns what the gap to the true boundary adds to the lift, given Π*u_h on each cell. */
  public double[] curveCorrection(IntFunction<SmoothFunction> polynomials) {
    return constraints.curveCorrection(traces, polynomials);
  }

  /** Returns whether a cell's unknowns are its degrees of freedom, so that the lift is 0 on it. */
  public boolean isUnconstrained(int cell) {
    return constraints.isUnconstrained(cell);
  }

  /** Returns Zx, on the whole mesh. Collective. */
  public double[] expand(double[] values) {
    double[] dofs = new double[nodes.dofCount()];
    for (int node = 0; node < nodes.count(); node++) {
      if (!unknowns.owns(node)) {
        continue;
      }
      NodeConstraints.Term[] terms = constraints.terms(node);
      int first = nodes.firstDof(node);
      if (terms == null) {
        System.arraycopy(values, first(node), dofs, first, constraints.free[node]);
        continue;
      }
      for (NodeConstraints.Term term : terms) {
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
  public double[] constrain(double[] dofs) {
    double[] values = new double[unknowns.count()];
    for (int node : unknowns.blockNodes()) {
      int from = nodes.firstDof(node);
      double[] own = unknownsOf(node, Arrays.copyOfRange(dofs, from, from + nodes.size(node)));
      System.arraycopy(own, 0, values, first(node), own.length);
    }
    return Vectors.plus(lift, expand(values));
  }

  /** Returns a function's unknowns at a node, given its degrees of freedom there. */
  public double[] unknownsOf(int node, double[] nodeDofs) {
    NodeConstraints.Term[] terms = constraints.terms(node);
    return terms == null
        ? nodeDofs
        : Arrays.stream(terms, 0, unknowns.width(node))
            .mapToDouble(term -> Vectors.dot(term.direction(), nodeDofs))
            .toArray();
  }

  /** Returns the block of Z that takes a cell's unknowns to its degrees of freedom. */
  public DMatrixRMaj toDofs(int cell) {
    int[] cellNodes = unknowns.nodesOf(cell);
    int[] columns = new int[cellNodes.length + 1];
    for (int i = 0; i < cellNodes.length; i++) {
      columns[i + 1] = columns[i] + constraints.free[cellNodes[i]];
    }
    DMatrixRMaj toDofs = new DMatrixRMaj(nodes.cellSize(cell), columns[cellNodes.length]);
    for (int i = 0, row = 0; i < cellNodes.length; row += nodes.size(cellNodes[i++])) {
      NodeConstraints.Term[] terms = constraints.terms(cellNodes[i]);
      for (int r = 0; r < nodes.size(cellNodes[i]); r++) {
        if (terms == null) {
          toDofs.set(row + r, columns[i] + r, 1);
          continue;
        }
        for (NodeConstraints.Term term : terms) {
          int master = Loops.indexOf(cellNodes, term.master());
          toDofs.add(row + r, columns[master] + term.unknown(), term.direction()[r]);
        }
      }
    }
    return toDofs;
  }
}
