package org.c1vem.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PolytopeTest {
  /** Three by two, less a slot of one by one and a half; with a vertex in the middle of a side. */
  private static final double[][] U = {
    {0, 0}, {1.5, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 0.5}, {1, 0.5}, {1, 2}, {0, 2}
  };

  @Test
  void measuresAPolygonThatIsNotConvex() {
    Polytope cell = Polytope.polygon(U);
    assertThat(cell.measure()).isCloseTo(4.5, within(1e-14));
    assertThat(cell.diameter()).isCloseTo(Math.sqrt(13), within(1e-14));
    assertThat(cell.centroid())
        .containsExactly(new double[] {1.5, (6 - 1.5 * 1.25) / 4.5}, within(1e-14));
    assertThat(cell.contains(cell.centroid(), 0)).isFalse();
    assertThat(cell.contains(new double[] {0.5, 2 + 1e-10}, 1e-9)).isTrue();
  }

  @Test
  void integratesExactlyWithPointsInside() {
    Polytope cell = Polytope.polygon(U);
    QuadratureRule rule = cell.exactRule(7);
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      assertThat(rule.weight(q)).isPositive();
      assertThat(cell.contains(rule.point(q), 0)).isTrue();
      sum += rule.weight(q) * Math.pow(rule.point(q)[0], 3) * Math.pow(rule.point(q)[1], 4);
    }
    assertThat(sum).isCloseTo(81.0 / 4 * 32 / 5 - 15.0 / 4 * (32 - 1.0 / 32) / 5, within(1e-12));
  }

  @Test
  void twoCellsSeeTheSameFaceFromOppositeSides() {
    double[] a = {0.1, 0, 0.2};
    double[] b = {1, 0.3, 0};
    double[] c = {0.2, 1, 0.1};
    int[][] faces = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
    Polytope above = Polytope.polyhedron(new double[][] {a, b, c, {0, 0, 1}}, faces);
    Polytope below = Polytope.polyhedron(new double[][] {c, b, a, {0, 0, -1}}, faces);
    assertThat(above.facets().get(0))
        .hasToString(below.facets().get(0).toString())
        .hasToString(Polytope.entity(b, c, a).toString());
    assertThat(above.outwardNormal(0)[2]).isNegative();
    assertThat(above.outwardNormal(0))
        .containsExactly(Arrays.stream(below.outwardNormal(0)).map(x -> -x).toArray());
  }

  @Test
  void aSymmetricCellHasItsBarycentreExactlyAtZero() {
    for (int n = 3; n < 200; n += 2) {
      double r = 1.0 / n;
      assertThat(
              Polytope.polygon(new double[][] {{-r, r}, {r, r}, {r, 3 * r}, {-r, 3 * r}})
                  .centroid()[0])
          .isZero();
    }
  }
}
