package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** Compares the search for overlaps with the separating-axis theorem. */
class MeshOverlapTest {
  @Property(tries = 500, seed = "6")
  void refusesLatticeTetrahedraThatOverlapAndAcceptsThoseApart(@ForAll long seed) {
    Random random = new Random(seed);
    double[][][] pair = {tetrahedron(random), tetrahedron(random)};
    MeshData data = Sketches.points(3);
    for (double[][] corners : pair) {
      int[] v = Arrays.stream(corners).mapToInt(data::addVertex).toArray();
      data.addPolyhedron(
          new int[] {v[0], v[1], v[2]},
          new int[] {v[0], v[1], v[3]},
          new int[] {v[0], v[2], v[3]},
          new int[] {v[1], v[2], v[3]});
    }
    MeshData placed = Sketches.placements(data).get(random.nextInt(5));
    double gap = gap(pair[0], pair[1]);
    if (gap < 0) {
      assertThatThrownBy(() -> Mesh.of(placed)).isInstanceOf(InvalidInputException.class);
    } else if (gap > 0) {
      assertThat(Mesh.of(placed).whyNotConvex().orElseThrow()).contains("disconnected");
    }
  }

  @Test
  void givesUpOnSidesThatAllCrowdTogether() {
    MeshData data = Sketches.points(3);
    MeshData coin = Sketches.extruded(Sketches.polygons(Sketches.polar(1000, i -> 1)));
    for (int k = 0; k < 8; k++) {
      int base = data.vertices().size();
      for (double[] p : coin.vertices()) {
        data.addVertex(Sketches.turn(new double[] {p[0], p[1], 0.01 * (p[2] + 2 * k)}, 0.7));
      }
      data.addPolyhedron(
          Arrays.stream(coin.polyhedra().get(0))
              .map(f -> Arrays.stream(f).map(v -> v + base).toArray())
              .toArray(int[][]::new));
    }
    assertThatThrownBy(() -> Mesh.of(data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("crowd");
  }

  private static double[][] tetrahedron(Random random) {
    while (true) {
      double[][] p = new double[4][];
      Arrays.setAll(p, i -> random.ints(3, 0, 3).asDoubleStream().toArray());
      double[] normal = Vectors.cross(Vectors.minus(p[1], p[0]), Vectors.minus(p[2], p[0]));
      if (Vectors.dot(normal, Vectors.minus(p[3], p[0])) != 0) {
        return p;
      }
    }
  }

  /** Negative if the interiors meet, and zero if the two only touch; exact on integers. */
  private static double gap(double[][] first, double[][] second) {
    List<double[]> edges = new ArrayList<>();
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < a; b++) {
        edges.add(Vectors.minus(first[a], first[b]));
        edges.add(Vectors.minus(second[a], second[b]));
      }
    }
    double gap = -1;
    for (double[] u : edges) {
      for (double[] v : edges) {
        double[] axis = Vectors.cross(u, v);
        if (Vectors.norm(axis) > 0) {
          gap = Math.max(gap, shadow(second, axis).getMin() - shadow(first, axis).getMax());
        }
      }
    }
    return gap;
  }

  private static DoubleSummaryStatistics shadow(double[][] points, double[] axis) {
    return Arrays.stream(points).mapToDouble(p -> Vectors.dot(p, axis)).summaryStatistics();
  }
}
