package org.c1vem.tck;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.Plugins;
import org.ejml.data.DMatrixRMaj;

/** The built-in plugins in 2D, each with one thing changed. */
final class Faults {
  private Faults() {}

  static <T extends Plugin> T builtIn(Class<T> kind, String name) {
    return Plugins.installed().all(kind).stream()
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  interface Broken extends Plugin {
    @Override
    default String name() {
      return "broken";
    }

    @Override
    default boolean supports(int dimension, int order) {
      return dimension == 2 && order <= 3;
    }
  }

  record BrokenElement(Element right, UnaryOperator<LocalSpace> change) implements Element, Broken {
    BrokenElement(UnaryOperator<LocalSpace> change) {
      this(builtIn(Element.class, "c1-polygon"), change);
    }

    @Override
    public DofLayout layout(int dimension, int order) {
      return right.layout(dimension, order);
    }

    @Override
    public LocalSpace space(Polytope cell, int order) {
      return change.apply(right.space(cell, order));
    }
  }

  record BrokenStabilization(Stabilization right, BiConsumer<LocalSpace, DMatrixRMaj> change)
      implements Stabilization, Broken {
    BrokenStabilization(BiConsumer<LocalSpace, DMatrixRMaj> change) {
      this(builtIn(Stabilization.class, "paper"), change);
    }

    @Override
    public DMatrixRMaj matrix(LocalSpace space) {
      DMatrixRMaj matrix = right.matrix(space);
      change.accept(space, matrix);
      return matrix;
    }
  }

  /**
   * Changes the rule's points and weights in place. Its last point repeats the first, with weight
   * 0.
   */
  record BrokenQuadrature(BiConsumer<double[][], double[]> change) implements Quadrature, Broken {
    @Override
    public QuadratureRule rule(Polytope polytope, int degree) {
      QuadratureRule rule = polytope.exactRule(degree);
      double[][] points = new double[rule.size() + 1][];
      double[] weights = new double[points.length];
      for (int q = 0; q < points.length; q++) {
        points[q] = rule.point(q % rule.size());
        weights[q] = q < rule.size() ? rule.weight(q) : 0;
      }
      change.accept(points, weights);
      return QuadratureRule.of(points, weights);
    }
  }
}
