package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The space V_h^g: the degrees of freedom are a lift of the boundary data, plus a combination of
 * the unknowns. Away from the boundary the unknowns are the degrees of freedom themselves.
 */
final class Constraints {
  /** The change in a node's degrees of freedom per unit of one unknown of a master node. */
  record Term(int master, int unknown, double[] direction) {}

  /** A node on the boundary. Its own terms come first; the others follow its vertices. */
  private record Held(int node, EntityData data, boolean curved) {}

  /** The number of unknowns at each node. */
  final int[] free;

  private final Nodes nodes;
  private final Interpolator interpolator;
  private final Traces traces;
  private final Term[] @Nullable [] terms;
  private final List<Held> held = new ArrayList<>();

  Constraints(Nodes nodes, Interpolator interpolator, Traces traces) {
    this.nodes = nodes;
    this.interpolator = interpolator;
    this.traces = traces;
    free = new int[nodes.count()];
    terms = new Term[nodes.count()][];
    Arrays.setAll(free, nodes::size);
    for (int dimension = 0; dimension < nodes.mesh().dimension(); dimension++) {
      int k = dimension;
      List<Integer> entities =
          nodes.layout().count(k) == 0 ? List.of() : interpolator.boundary().entities(k);
      Held[] found = new Held[entities.size()];
      Parallel.forEach(
          found.length,
          interpolator.config().threads(),
          i -> found[i] = constrain(k, entities.get(i)));
      Arrays.stream(found).filter(one -> free[one.node] < nodes.size(one.node)).forEach(held::add);
    }
  }

  private Held constrain(int k, int index) {
    Mesh mesh = nodes.mesh();
    DofLayout layout = nodes.layout();
    int node = nodes.node(k, index);
    Polytope entity = mesh.entity(k, index);
    List<Side> sides = interpolator.boundary().sidesAround(k, index);
    List<double[]> normals = interpolator.boundary().normals(k, index);
    List<double[]> directions =
        FreeDirections.of(
            layout, entity, normals, interpolator.config().form().fixesNormalDerivative());
    List<Term> own = new ArrayList<>();
    directions.forEach(direction -> own.add(new Term(node, own.size(), direction)));
    free[node] = own.size();
    if (k > 0 && free[node] < nodes.size(node) && layout.count(0) > 0) {
      for (int vertex : mesh.incident(k, index, 0)) {
        if (isBent(vertex, sides)) {
          follow(entity, vertex, directions, own);
        }
      }
    }
    terms[node] = own.toArray(Term[]::new);
    boolean second = layout.groups(k).stream().anyMatch(group -> group.derivatives() > 1);
    List<Trace> data = sides.stream().map(side -> traces.on(side.index())).toList();
    return new Held(
        node,
        new EntityData(mesh, entity, data, normals, second),
        sides.stream().anyMatch(Side::isCurved));
  }

  /** Returns whether a vertex's free derivative has a part along some of its sides. */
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
   * Were an entity's fixed moments not to follow its vertices' slopes, they would clamp a curve.
   */
  private void follow(Polytope entity, int vertex, List<double[]> directions, List<Term> own) {
    for (Term master : Objects.requireNonNull(terms[nodes.node(0, vertex)])) {
      double[] dofs =
          VertexSlopes.dofs(
              nodes.layout(), entity, nodes.mesh().vertex(vertex), gradient(master.direction));
      directions.forEach(
          direction -> Vectors.addScaled(dofs, -Vectors.dot(dofs, direction), direction));
      own.add(new Term(master.master, master.unknown, dofs));
    }
  }

  /** Returns the function that has the data g, and whose unknowns are all 0. */
  double[] lift() {
    return lift(held, EntityData::data);
  }

  boolean isCurved() {
    return held.stream().anyMatch(Held::curved);
  }

  /** Returns what the gap to the true boundary adds to the lift, given Π*u_h on each cell. */
  double[] correction(IntFunction<SmoothFunction> pieces) {
    return lift(held.stream().filter(Held::curved).toList(), data -> data.correction(pieces));
  }

  private double[] lift(List<Held> where, Function<EntityData, SmoothFunction> function) {
    double[] lift = new double[nodes.dofCount()];
    double[][] unknowns = new double[nodes.count()][];
    int threads = interpolator.config().threads();
    Parallel.forEach(
        where.size(),
        threads,
        i -> {
          int node = where.get(i).node;
          double[] dofs =
              interpolator.dofs(
                  function.apply(where.get(i).data),
                  "g",
                  nodes.dimension(node),
                  nodes.entity(node));
          System.arraycopy(dofs, 0, lift, nodes.firstDof(node), dofs.length);
          unknowns[node] =
              Arrays.stream(Objects.requireNonNull(terms[node]), 0, free[node])
                  .mapToDouble(term -> Vectors.dot(dofs, term.direction))
                  .toArray();
        });
    for (Held one : where) {
      for (Term term : Objects.requireNonNull(terms[one.node])) {
        double value = unknowns[term.master] == null ? 0 : unknowns[term.master][term.unknown];
        for (int i = 0; i < term.direction.length; i++) {
          lift[nodes.firstDof(one.node) + i] -= value * term.direction[i];
        }
      }
    }
    return lift;
  }

  /** Returns how a boundary node depends on the unknowns, and nothing for any other node. */
  Term @Nullable [] terms(int node) {
    return terms[node];
  }

  /** Returns whether none of a cell's nodes is on the boundary. */
  boolean isInterior(int cell) {
    for (int node : nodes.ofCells()[cell]) {
      if (terms[node] != null) {
        return false;
      }
    }
    return true;
  }
}
