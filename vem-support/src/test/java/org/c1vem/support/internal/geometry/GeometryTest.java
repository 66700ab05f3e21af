package org.c1vem.support.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Segments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
  /** An L of area 3, with a straight vertex at (1, 0). */
  private static final double[][] L = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};

  @Test
  void bothKindsOfEarClippingTileAPolygon() {
    assertThat(area(List.of(PolygonTriangulation.of(L)))).isEqualTo(3);
    List<int[]> conforming =
        PolygonTriangulation.conforming(L, IntStream.range(0, L.length).toArray()).orElseThrow();
    assertThat(area(conforming)).isEqualTo(3);
    assertThat(Loops.unpaired(conforming.stream().flatMap(t -> Loops.edges(t).stream())))
        .hasSize(L.length);
  }

  private static double area(List<int[]> triangles) {
    return triangles.stream()
        .mapToDouble(t -> Math.abs(Segments.orient(L[t[0]], L[t[1]], L[t[2]])) / 2)
        .sum();
  }

  @Test
  void theChebyshevBallOfATriangleIsItsIncircle() {
    double[][] normals = {{-1, 0}, {0, -1}, {0.6, 0.8}};
    assertThat(ChebyshevBall.radius(normals, new double[] {0, 0, 2.4})).isCloseTo(1, within(1e-14));
  }

  @Test
  void aBoxTreeFindsWhatAScanFinds() {
    double[][] points = new double[300][];
    Random random = new Random(1);
    Arrays.setAll(points, i -> random.doubles(2).toArray());
    BoxTree tree = new BoxTree(2, Arrays.stream(points).map(BoxTree::boxOf));
    for (double[] x : points) {
      IntPredicate isNear =
          i -> Math.max(Math.abs(points[i][0] - x[0]), Math.abs(points[i][1] - x[1])) <= 0.1;
      assertThat(tree.find(BoxTree.boxOf(x), 0.1))
          .containsExactlyInAnyOrder(IntStream.range(0, points.length).filter(isNear).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({"6, true, CORNER", "7, true, CURVED", "12, false, CORNER", "13, false, CURVED"})
  void aRegularPolygonIsACurveIfItTurnsGently(int n, boolean coarse, BoundaryShape.Kind kind) {
    IntFunction<double[]> point =
        v -> new double[] {Math.cos(2 * Math.PI * v / n), Math.sin(2 * Math.PI * v / n)};
    List<int[]> edges = Loops.edges(IntStream.range(0, n).toArray());
    assertThat(BoundaryShape.of(edges, point, 0, 30, coarse).kind(0)).isEqualTo(kind);
  }
}
