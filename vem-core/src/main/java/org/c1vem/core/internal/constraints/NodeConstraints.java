package org.c1vem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.space.Interpolator;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of Z at each vertex, edge and face. Away from the sides with data, Z is the identity.
 */
final class NodeConstraints {
  /** The change in a node's degrees of freedom per unit of one unknown of a master node. */
  record Term(int master, int unknown, double[] direction) {}

  /**
   * A node with fewer unknowns than degrees of freedom.
   *
   * @param sides those with data that contain it
   * @param normals one where they meet smoothly, and otherwise each side's
   */
  private record ConstrainedNode(
      int node, Polytope entity, List<Side> sides, List<double[]> normals) {
    boolean isCurved() {
      return sides.stream().anyMatch(Side::isCurved);
    }
  }

  /** The number of unknowns at each node. */
  final int[] free;

  private final Nodes nodes;
  private final Configuration config;

  /** A node's own terms come first, and then those that coupleToVertex its vertices. */
  private final Term[] @Nullable [] terms;

  private final List<ConstrainedNode> constrained = new ArrayList<>();

  NodeConstraints(Space space, Boundary boundary, Map<Integer, Trace> traces) {
    nodes = space.nodes();
    config = space.config();
    free = new int[nodes.count()];
    terms = new Term[nodes.count()][];
    Arrays.setAll(free, nodes::size);
    for (int dimension = 0; dimension < nodes.mesh().dimension(); dimension++) {
      int k = dimension;
      List<Integer> entities = nodes.layout().count(k) == 0 ? List.of() : boundary.entities(k);
      @Nullable ConstrainedNode[] found = new ConstrainedNode[entities.size()];
      Parallel.forEach(
          found.length,
          config.threads(),
          i -> found[i] = constrain(boundary, traces, k, entities.get(i)));
      Arrays.stream(found).filter(Objects::nonNull).forEach(constrained::add);
    }
  }

  private @Nullable ConstrainedNode constrain(
      Boundary boundary, Map<Integer, Trace> traces, int k, int index) {
    Mesh mesh = nodes.mesh();
    DofLayout layout = nodes.layout();
    List<Side> around = boundary.sidesAround(k, index);
    List<double[]> allNormals = boundary.normals(k, index);
    List<Side> sides = new ArrayList<>();
    List<double[]> normals = new ArrayList<>();
    boolean[] clamped = new boolean[allNormals.size()];
    for (int i = 0; i < around.size(); i++) {
      Trace trace = traces.get(around.get(i).index());
      if (trace != null) {
        sides.add(around.get(i));
        if (allNormals.size() > 1 || normals.isEmpty()) {
          normals.add(allNormals.get(allNormals.size() > 1 ? i : 0));
        }
        clamped[normals.size() - 1] |= trace.clamped();
      }
    }
    if (sides.isEmpty()) {
      return null;
    }
    int node = nodes.node(k, index);
    Polytope entity = mesh.entity(k, index);
    List<double[]> directions = FreeDirections.of(layout, entity, normals, i -> clamped[i]);
    List<Term> own = new ArrayList<>();
    directions.forEach(direction -> own.add(new Term(node, own.size(), direction)));
    free[node] = own.size();
    if (k > 0 && free[node] < nodes.size(node) && layout.count(0) > 0) {
      for (int vertex : mesh.incident(k, index, 0)) {
        if (isBent(vertex, sides)) {
          coupleToVertex(entity, vertex, directions, own);
        }
      }
    }
    terms[node] = own.toArray(Term[]::new);
    return free[node] < nodes.size(node) ? new ConstrainedNode(node, entity, sides, normals) : null;
  }

  /** Returns whether a vertex's free unit slope has a part along a side, beyond round-off. */
  private boolean isBent(int vertex, List<Side> sides) {
    return Arrays.stream(Objects.requireNonNull(terms[nodes.node(0, vertex)]))
        .map(term -> gradient(term.direction))
        .anyMatch(
            slope ->
                sides.stream()
                    .anyMatch(side -> Vectors.norm(Vectors.across(side.normal(), slope)) > 1e-12));
  }

  private double[] gradient(double[] vertexDofs) {
    return IntStream.range(0, nodes.mesh().dimension())
        .map(nodes::vertexDof)
        .mapToDouble(place -> place < 0 ? 0 : vertexDofs[place])
        .toArray();
  }

  /**
   * Makes an entity's fixed moments depend on a vertex's free slope, or they would clamp a curve.
   */
  private void coupleToVertex(
      Polytope entity, int vertex, List<double[]> directions, List<Term> own) {
    for (Term master : Objects.requireNonNull(terms[nodes.node(0, vertex)])) {
      double[] dofs =
          VertexInterpolant.dofs(
              nodes.layout(), entity, nodes.mesh().vertex(vertex), gradient(master.direction));
      directions.forEach(
          direction -> Vectors.addScaled(dofs, -Vectors.dot(dofs, direction), direction));
      own.add(new Term(master.master, master.unknown, dofs));
    }
  }

  /** Returns the function that has the data g, and whose unknowns are all 0. */
  double[] lift(Map<Integer, Trace> traces) {
    return lift(constrained, traces, EntityData::data);
  }

  boolean isCurved() {
    return constrained.stream().anyMatch(ConstrainedNode::isCurved);
  }

  double[] curveCorrection(Map<Integer, Trace> traces, IntFunction<SmoothFunction> polynomials) {
    return lift(
        constrained.stream().filter(ConstrainedNode::isCurved).toList(),
        traces,
        data -> data.correction(polynomials));
  }

  private double[] lift(
      List<ConstrainedNode> where,
      Map<Integer, Trace> traces,
      Function<EntityData, SmoothFunction> function) {
    double[] lift = new double[nodes.dofCount()];
    double[][] unknowns = new double[nodes.count()][];
    Interpolator interpolator = new Interpolator(nodes.mesh(), config);
    Parallel.forEach(
        where.size(),
        config.threads(),
        i -> {
          ConstrainedNode at = where.get(i);
          int node = at.node;
          int k = nodes.dimension(node);
          int[] sides = at.sides.stream().mapToInt(Side::index).toArray();
          List<Trace> own =
              Arrays.stream(sides)
                  .mapToObj(side -> Objects.requireNonNull(traces.get(side)))
                  .toList();
          boolean needsHessian =
              nodes.layout().groups(k).stream().anyMatch(group -> group.derivatives() > 1);
          EntityData data = new EntityData(nodes.mesh(), at.entity, own, at.normals, needsHessian);
          double[] dofs =
              interpolator.dofs(function.apply(data), "g", k, nodes.entity(node), () -> sides);
          System.arraycopy(dofs, 0, lift, nodes.firstDof(node), dofs.length);
          unknowns[node] =
              Arrays.stream(Objects.requireNonNull(terms[node]), 0, free[node])
                  .mapToDouble(term -> Vectors.dot(dofs, term.direction))
                  .toArray();
        });
    for (ConstrainedNode one : where) {
      for (Term term : Objects.requireNonNull(terms[one.node])) {
        double value = unknowns[term.master] == null ? 0 : unknowns[term.master][term.unknown];
        for (int i = 0; i < term.direction.length; i++) {
          lift[nodes.firstDof(one.node) + i] -= value * term.direction[i];
        }
      }
    }
    return lift;
  }

  /** Returns how a node on such a side depends on the unknowns, and nothing for any other node. */
  Term @Nullable [] terms(int node) {
    return terms[node];
  }

  /** Returns whether none of a cell's nodes is on a side with data. */
  boolean isUnconstrained(int cell) {
    for (int node : nodes.ofCells()[cell]) {
      if (terms[node] != null) {
        return false;
      }
    }
    return true;
  }
}
