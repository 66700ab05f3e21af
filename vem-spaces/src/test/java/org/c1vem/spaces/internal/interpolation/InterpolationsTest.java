package org.c1vem.spaces.internal.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.spaces.Layouts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InterpolationsTest {
  private static final SmoothFunction CUBIC =
      x ->
          Jet.of(
              x[0] * x[0] * x[1],
              new double[] {2 * x[0] * x[1], x[0] * x[0]},
              new double[][] {{2 * x[1], 2 * x[0]}, {2 * x[0], 0}});

  private record Place(Polytope entity, List<Polytope> sides, int order, boolean onBoundary)
      implements Interpolation.Request {
    @Override
    public DofLayout layout() {
      return Layouts.paper(2, order);
    }
  }

  static List<Interpolation> interpolations() {
    return List.of(new LagrangeInterpolation(), new ScottZhangInterpolation());
  }

  @ParameterizedTest
  @MethodSource("interpolations")
  void aCornerGetsThePolynomialsValueAndGradient(Interpolation interpolation) {
    double[] corner = {1, 2};
    List<Polytope> sides =
        List.of(
            Polytope.entity(corner, new double[] {3, 2.5}),
            Polytope.entity(corner, new double[] {0.5, 3}));
    assertThat(interpolation.dofs(CUBIC, new Place(Polytope.entity(corner), sides, 3, true)))
        .containsExactly(new double[] {2, 4, 1}, within(1e-11));
  }

  /** Along y = 2 from x = 0 to 3, the mean of x²y is 6. */
  @ParameterizedTest
  @MethodSource("interpolations")
  void anEdgeGetsTheMeanValue(Interpolation interpolation) {
    Polytope edge = Polytope.entity(new double[] {0, 2}, new double[] {3, 2});
    assertThat(interpolation.dofs(CUBIC, new Place(edge, List.of(edge), 4, false))[0])
        .isCloseTo(6, within(1e-12));
  }

  private record Vertex(Polytope entity, List<Polytope> sides, boolean onBoundary)
      implements Interpolation.Request {
    Vertex(double[] x, boolean onBoundary) {
      this(
          Polytope.entity(x),
          List.of(
              Polytope.entity(x, new double[] {x[0] + 1, x[1]}),
              Polytope.entity(x, new double[] {x[0], x[1] + 1})),
          onBoundary);
    }

    @Override
    public DofLayout layout() {
      return DofLayout.builder(2).atVertices(0, 0).atVertices(0, 1).atVertices(1, 1).build();
    }

    @Override
    public int order() {
      return 3;
    }
  }

  @ParameterizedTest
  @MethodSource("interpolations")
  void aMissingHessianIsRecoveredFromTheGradient(Interpolation interpolation) {
    double[][] unknown = {{Double.NaN, Double.NaN}, {Double.NaN, Double.NaN}};
    SmoothFunction v = x -> Jet.of(CUBIC.at(x).value(), CUBIC.at(x).gradient(), unknown);
    assertThat(interpolation.dofs(v, new Vertex(new double[] {1, 2}, false)))
        .containsExactly(new double[] {4, 2, 0}, within(1e-11));
  }

  /** On the unit edges from the origin, (x + y)^1.6 has second derivatives of mean 1.6. */
  @ParameterizedTest
  @MethodSource("interpolations")
  void aHugeHessianGivesWayToOneThatTheMeshCanFollow(Interpolation interpolation) {
    SmoothFunction v =
        x -> {
          double s = x[0] + x[1];
          double first = 1.6 * Math.pow(s, 0.6);
          double second = 0.96 * Math.pow(s, -0.4);
          return Jet.of(
              Math.pow(s, 1.6),
              new double[] {first, first},
              new double[][] {{second, second}, {second, second}});
        };
    assertThat(interpolation.dofs(v, new Vertex(new double[] {1e-16, 0}, true))[0])
        .isBetween(1.6, 4.0);
  }
}
