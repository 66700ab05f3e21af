package org.c1vem.quadrature.internal;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.text.Labelled;

/**
 * Gauss rules of any degree, with positive weights and points inside. Only a polyhedron that is
 * both warped and not star-shaped about its barycentre gets signed weights.
 */
public final class GaussQuadrature extends Labelled implements Quadrature {
  public GaussQuadrature() {
    super(
        10,
        "gauss",
        "Gauss rules of any degree on a subdivision, with positive weights and points inside");
  }

  @Override
  public QuadratureRule rule(Polytope polytope, int degree) {
    // An odd number of points per axis would put some on a box's mid-planes, which is where
    // coefficients jump and singularities sit on the grids that people try.
    boolean box = polytope.dimension() > 1 && polytope.count(0) == 1 << polytope.dimension();
    QuadratureRule rule = polytope.exactRule(box && degree > 1 ? degree | 2 : degree);
    boolean signed = false;
    for (int q = 0; q < rule.size(); q++) {
      signed |= rule.weight(q) < 0;
    }
    if (!signed || polytope.dimension() < 3) {
      return rule;
    }
    List<Polytope> tetrahedra = ConvexDecomposition.tetrahedra(polytope);
    double volume = tetrahedra.stream().mapToDouble(Polytope::measure).sum();
    // The pieces miss the volume where faces are warped, and the signed rule then stays.
    if (Math.abs(volume - polytope.measure()) > 1e-9 * polytope.measure()) {
      return rule;
    }
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (Polytope tetrahedron : tetrahedra) {
      QuadratureRule part = tetrahedron.exactRule(degree);
      for (int q = 0; q < part.size(); q++) {
        points.add(part.point(q));
        weights.add(part.weight(q));
      }
    }
    return QuadratureRule.of(
            points.toArray(double[][]::new), weights.stream().mapToDouble(w -> w).toArray())
        .moved(new double[3], polytope.vertex(0));
  }
}
