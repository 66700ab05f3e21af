package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The resolved virtual functions and their constants, against a second route and identities. */
class VirtualFunctionsTest {
  private static final double[][] SQUARE = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private static Polytope prism(double[][] base) {
    int n = base.length;
    double[][] vertices = new double[2 * n][];
    Arrays.setAll(vertices, v -> new double[] {base[v % n][0], base[v % n][1], v / n});
    int[][] faces = new int[n + 2][];
    Arrays.setAll(faces, f -> new int[] {f, (f + 1) % n, n + (f + 1) % n, n + f});
    faces[n] = IntStream.range(0, n).map(v -> n - 1 - v).toArray();
    faces[n + 1] = IntStream.range(n, 2 * n).toArray();
    return Polytope.polyhedron(vertices, faces);
  }

  private static ElementConstants constants(Polytope cell) {
    return ElementConstants.of(Cases.order(2), cell).orElseThrow();
  }

  @Test
  void theSecondRouteGivesTheKnownConstantsOfTheSquare() {
    double[] ritz = new SplineRitz(16).constants(2);
    assertThat(ritz[0]).isCloseTo(1.00026, within(1e-5));
    assertThat(ritz[1]).isCloseTo(2.628e-4, withinPercentage(0.1));
    assertThat(ritz[2]).isCloseTo(0.8234, withinPercentage(0.1));
  }

  @Test
  void bothRoutesAgreeOnTheCube() {
    agreeOnTheCube(6, 3);
  }

  @Test
  @Tag("slow")
  void bothRoutesAgreeOnTheCubeWithFinerSplines() {
    agreeOnTheCube(10, 0.5);
  }

  private static void agreeOnTheCube(int intervals, double percent) {
    double[] ritz = new SplineRitz(intervals).constants(3);
    ElementConstants cube = constants(prism(SQUARE));
    assertThat(cube.cPi() - 1).isCloseTo(ritz[0] - 1, withinPercentage(percent));
    assertThat(cube.cLower()).isCloseTo(ritz[1], withinPercentage(percent));
    assertThat(cube.cUpper()).isCloseTo(ritz[2], withinPercentage(percent));
    assertThat(cube.accuracy()).isStrictlyBetween(0.0, 0.01);
  }

  /** Quadratics are in the space, and at order 2 the unknowns are the vertices' v and ∇v. */
  @Test
  void theFunctionsOfAPolyhedronReproduceAQuadratic() {
    Polytope cell = prism(new double[][] {{0, 0}, {1, 0.1}, {0.3, 0.9}});
    LocalBasis basis = LocalBasis.of(Cases.order(2), cell);
    double[] point = {0.4, 0.3, 0.7};
    double sum = 0;
    for (int v = 0; v < cell.count(0); v++) {
      double[] x = cell.vertex(v);
      double[] dofs = {x[0] * x[2] + x[1] * x[1], x[2], 2 * x[1], x[0]};
      for (int i = 0; i < 4; i++) {
        sum += dofs[i] * basis.function(4 * v + i).applyAsDouble(point);
      }
      assertThat(basis.function(4).applyAsDouble(x)).isCloseTo(v == 1 ? 1 : 0, within(1e-9));
    }
    assertThat(sum).isCloseTo(0.4 * 0.7 + 0.3 * 0.3, within(1e-7));
  }

  @Test
  void aTinyTurnedSquareFarAwayHasTheSameConstants() {
    double[][] moved = new double[4][];
    double[][] turn = {{6e-6, -8e-6}, {8e-6, 6e-6}};
    Arrays.setAll(moved, v -> Vectors.plus(new double[] {3, 7}, Vectors.apply(turn, SQUARE[v])));
    ElementConstants tiny = constants(Polytope.polygon(moved));
    assertThat(tiny.cPi()).isCloseTo(1, within(1e-6));
    assertThat(tiny.cLower()).isCloseTo(2.628e-4, withinPercentage(0.5));
    assertThat(tiny.cUpper()).isCloseTo(0.8234, withinPercentage(0.5));
  }

  @Test
  void withNoStabilizationItsConstantsAreZero() {
    Stabilization zero =
        new Stabilization() {
          @Override
          public String name() {
            return "zero";
          }

          @Override
          public DMatrixRMaj matrix(LocalSpace space) {
            int size = space.layout().size(space.cell());
            return new DMatrixRMaj(size, size);
          }
        };
    ElementConstants constants =
        ElementConstants.of(Scheme.builder().stabilization(zero).build(), Polytope.polygon(SQUARE))
            .orElseThrow();
    assertThat(constants.cPi()).isCloseTo(1.00026, within(2e-5));
    assertThat(constants.cLower()).isZero();
    assertThat(constants.cUpper()).isZero();
  }

  @Test
  void aPolyhedronThatIsNotStarShapedIsRefused() {
    double[][] u = {{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    assertThatThrownBy(() -> constants(prism(u)))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("not star-shaped");
  }
}
