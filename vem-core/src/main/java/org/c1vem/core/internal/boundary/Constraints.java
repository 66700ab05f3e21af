package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.machine.Parallel;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.internal.BoundaryShape.Kind;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The space V_h^g: the degrees of freedom are a lift of the boundary data, plus a combination of
 * the unknowns. Away from the boundary the unknowns are the degrees of freedom themselves.
 */
final class Constraints {
  /** The change in a node's degrees of freedom per unit of one unknown of a master node. */
  record Term(int master, int unknown, double[] direction) {}

  final double[] lift;

  /** The number of unknowns at each node. */
  final int[] free;

  private final Nodes nodes;
  private final Term[] @Nullable [] terms;

  Constraints(Nodes nodes, Interpolator interpolator, SmoothFunction g, String name) {
    this.nodes = nodes;
    Mesh mesh = nodes.mesh();
    Boundary boundary = interpolator.boundary();
    boolean clamped = interpolator.parts().form().fixesNormalDerivative();
    if (!clamped) {
      refuseCurvedFaces(boundary);
    }
    lift = new double[nodes.dofCount()];
    free = new int[nodes.count()];
    terms = new Term[nodes.count()][];
    Arrays.setAll(free, nodes::size);
    for (int dimension = 0; dimension < mesh.dimension(); dimension++) {
      int k = dimension;
      List<Integer> entities = nodes.layout().count(k) == 0 ? List.of() : boundary.entities(k);
      Parallel.forEach(
          entities.size(),
          interpolator.parts().threads(),
          i -> {
            int index = entities.get(i);
            int node = nodes.node(k, index);
            Polytope entity = mesh.entity(k, index);
            List<double[]> normals =
                boundary
                    .smoothNormal(k, index)
                    .map(List::<double[]>of)
                    .orElseGet(() -> boundary.sideNormals(k, index));
            double[] data = interpolator.dofs(g, name, k, index);
            List<Term> own = new ArrayList<>();
            for (double[] direction : FreeDirections.of(nodes.layout(), entity, normals, clamped)) {
              Vectors.addScaled(data, -Vectors.dot(data, direction), direction);
              own.add(new Term(node, own.size(), direction));
            }
            free[node] = own.size();
            if (k == 1 && mesh.dimension() == 2 && boundary.isChord(index)) {
              for (int vertex : mesh.incident(1, index, 0)) {
                followSlope(entity, vertex, interpolator.dofs(g, name, 0, vertex), data, own);
              }
            }
            System.arraycopy(data, 0, lift, nodes.firstDof(node), data.length);
            terms[node] = own.toArray(Term[]::new);
          });
    }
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

  private void refuseCurvedFaces(Boundary boundary) {
    List<Integer> curved = boundary.vertices(Kind.CURVED);
    if (nodes.mesh().dimension() == 3
        && !curved.isEmpty()
        && nodes.layout().count(1) + nodes.layout().count(2) > 0) {
      throw new InvalidInputException(
          nodes.mesh().name()
              + ": the boundary is curved at "
              + boundary.describe(curved)
              + ". In 3D that is handled at order 2 only: above it, the moments on the boundary's edges would clamp the solution."
              + " Use order 2, or a curved-boundary angle of 0 (--curved-boundary-angle 0) if the domain really is this polyhedron");
    }
  }

  /**
   * On a chord, u − g is not 0: it leaves each end with a slope. So the edge's moments of u_h − g
   * are those of the cubic with these slopes, which is what orders 2 and 3 have anyway.
   */
  private void followSlope(
      Polytope edge, int vertex, double[] vertexData, double[] edgeData, List<Term> edgeTerms) {
    int node = nodes.node(0, vertex);
    Term[] atVertex = terms[node];
    double[] moments =
        slopeMoments(edge, Arrays.equals(edge.vertex(0), nodes.mesh().vertex(vertex)));
    for (int t = 0; atVertex != null && t < atVertex.length; t++) {
      double[] direction = atVertex[t].direction;
      double slope = 0;
      for (int axis = 0; axis < 2; axis++) {
        int place = nodes.vertexDof(axis);
        slope += place < 0 ? 0 : direction[place] * edge.tangent(0)[axis];
      }
      edgeTerms.add(new Term(node, t, Vectors.times(slope, moments)));
      Vectors.addScaled(edgeData, -slope * Vectors.dot(vertexData, direction), moments);
    }
  }

  /** Returns the edge's degrees of freedom for the Hermite cubic with unit slope at one end. */
  private double[] slopeMoments(Polytope edge, boolean atStart) {
    double[] moments = new double[nodes.layout().count(1)];
    int first = 0;
    for (DofLayout.Group group : nodes.layout().groups(1)) {
      QuadratureRule rule = edge.exactRule(group.degree() + 3);
      DMatrixRMaj tests = edge.orthonormalBasis(group.degree()).values(rule);
      for (int q = 0; group.derivatives() == 0 && q < rule.size(); q++) {
        double s = Vectors.distance(rule.point(q), edge.vertex(0)) / edge.measure();
        for (int i = 0; i < group.size(); i++) {
          moments[first + i] +=
              rule.weight(q) * tests.get(q, i) * s * (1 - s) * (atStart ? 1 - s : -s);
        }
      }
      first += group.size();
    }
    return moments;
  }
}
