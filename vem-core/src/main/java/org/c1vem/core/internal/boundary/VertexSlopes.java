package org.c1vem.core.internal.boundary;

import java.util.Arrays;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.calculus.Jets;
import org.c1vem.api.internal.math.LeastSquares;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;

/**
 * On a chord of a curve, u − g is not 0: it leaves each vertex with a slope. These are the
 * functions on an edge or face that vanish at its vertices and have such a slope at one of them.
 * Their sum is exact for quadratics, and on an edge for cubics.
 */
final class VertexSlopes {
  private VertexSlopes() {}

  /** Returns the degrees of freedom on an entity for a gradient at one of its vertices. */
  static double[] dofs(DofLayout layout, Polytope entity, double[] vertex, double[] gradient) {
    int d = vertex.length;
    SmoothFunction weight = weight(entity, vertex);
    SmoothFunction function =
        x -> {
          double share = weight.at(x).value();
          double rise = Vectors.dot(gradient, Vectors.minus(x, vertex));
          // Only the derivatives across the entity are degrees of freedom.
          return Jet.of(
              rise * share * (entity.dimension() == 1 ? share : 0.5),
              Vectors.times(share, gradient),
              new double[d][d]);
        };
    int degree =
        layout.groups(entity.dimension()).stream()
            .mapToInt(DofLayout.Group::degree)
            .max()
            .orElse(0);
    return layout.dofsOf(function, entity, entity.exactRule(degree + 3));
  }

  /** Returns a vertex's weight in the affine least-squares fit to values at the vertices. */
  private static SmoothFunction weight(Polytope entity, double[] vertex) {
    int d = vertex.length;
    double[][] vertices = new double[entity.count(0)][];
    Arrays.setAll(vertices, entity::vertex);
    double[] centre = Vectors.mean(vertices);
    double[][] moments = new double[d][d];
    for (double[] other : vertices) {
      double[] ray = Vectors.minus(other, centre);
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(moments[i], ray[i], ray);
      }
    }
    double[] slope = LeastSquares.shortest(moments, Vectors.minus(vertex, centre), 1e-9);
    return Jets.quadratic(centre, Jet.of(1.0 / vertices.length, slope, new double[d][d]));
  }
}
