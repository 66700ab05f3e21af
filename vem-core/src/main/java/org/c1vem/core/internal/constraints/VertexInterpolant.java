package org.c1vem.core.internal.constraints;

import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Jets;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * The interpolant, on an edge, face or cell, of the values and gradients at its vertices. It is
 * exact for quadratics, and its value on an edge for cubics.
 */
public final class VertexInterpolant {
  private VertexInterpolant() {}

  /** Returns the degrees of freedom on an entity for a gradient at one of its vertices. */
  static double[] dofs(DofLayout layout, Polytope entity, double[] vertex, double[] gradient) {
    double[][] byAxis = blend(layout, entity, vertex)[0];
    double[] dofs = new double[byAxis[0].length];
    for (int axis = 0; axis < gradient.length; axis++) {
      Vectors.addScaled(dofs, gradient[axis], byAxis[1 + axis]);
    }
    return dofs;
  }

  /**
   * Returns, for each given vertex of an entity, the entity's degrees of freedom for a unit value
   * there, and then for a unit derivative along each axis.
   */
  public static double[][][] blend(DofLayout layout, Polytope entity, double[]... vertices) {
    int d = entity.ambientDimension();
    int k = entity.dimension();
    int degree = layout.groups(k).stream().mapToInt(DofLayout.Group::degree).max().orElse(0);
    QuadratureRule rule = entity.exactRule(degree + (k == 1 ? 3 : 2));
    DMatrixRMaj tests = entity.orthonormalBasis(degree).values(rule);
    double[][][] dofs = new double[vertices.length][d + 1][layout.count(k)];
    for (int v = 0; v < vertices.length; v++) {
      SmoothFunction weight = weight(entity, vertices[v]);
      for (int q = 0; q < rule.size(); q++) {
        double[] x = rule.point(q);
        double share = weight.at(x).value();
        int first = 0;
        for (DofLayout.Group group : layout.groups(k)) {
          double[] parts = parts(entity, group, share, Vectors.minus(x, vertices[v]));
          for (int i = 0; i < group.size(); i++) {
            for (int j = 0; j <= d; j++) {
              dofs[v][j][first + i] +=
                  rule.weight(q) / entity.measure() * tests.get(q, i) * parts[j];
            }
          }
          first += group.size();
        }
      }
    }
    return dofs;
  }

  /** Returns what a vertex's value and derivatives add to a group's function at one point. */
  private static double[] parts(
      Polytope entity, DofLayout.Group group, double share, double[] ray) {
    double[] parts = new double[ray.length + 1];
    boolean hermite = entity.dimension() == 1;
    if (group.derivatives() == 0) {
      parts[0] = hermite ? share * share * (3 - 2 * share) : share;
      System.arraycopy(
          Vectors.times(share * (hermite ? share : 0.5), ray), 0, parts, 1, ray.length);
    } else if (group.derivatives() == 1) {
      System.arraycopy(
          Vectors.times(share, entity.normal(group.normals()[0])), 0, parts, 1, ray.length);
    }
    return parts;
  }

  /** Returns a vertex's weight in the affine least-squares fit to values at the vertices. */
  private static SmoothFunction weight(Polytope entity, double[] vertex) {
    int d = vertex.length;
    double[][] vertices = Vectors.rows(entity.count(0), entity::vertex);
    double[] centre = Vectors.mean(vertices);
    double[][] moments = new double[d][d];
    for (double[] other : vertices) {
      double[] ray = Vectors.minus(other, centre);
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(moments[i], ray[i], ray);
      }
    }
    // The moments are squared widths, so a direction under 3e-5 of the entity counts as normal.
    double[] slope = LeastSquares.shortest(moments, Vectors.minus(vertex, centre), 1e-9);
    return Jets.quadratic(centre, Jet.of(1.0 / vertices.length, slope, new double[d][d]));
  }
}
