package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Triangles or tetrahedra in any convex domain: it is cut into a few simplices round its centre,
 * and each of those by Freudenthal's rule, whose pieces have at most three shapes.
 */
final class Freudenthal {
  private final MutableMesh mesh;
  private final List<double[]> nodes;
  private final List<int[]> coarse = new ArrayList<>();
  private final Map<List<Integer>, Integer> numbers = new HashMap<>();

  private Freudenthal(ConvexDomain region) {
    int d = region.dimension;
    mesh = new MutableMesh(d);
    nodes = new ArrayList<>(Arrays.asList(region.corners));
    if (nodes.size() == d + 1) {
      coarse.add(Arrays.copyOf(new int[] {0, 1, 2, 3}, d + 1));
      return;
    }
    int centre = nodes.size();
    nodes.add(region.toLocal(region.outline.polytope(region.outline.cells.get(0)).centroid()));
    for (int[] wall : region.walls()) {
      if (wall.length == d) {
        coarse.add(Loops.append(wall, centre));
        continue;
      }
      nodes.add(Loops.mean(Loops.points(wall, nodes::get)));
      for (int i = 0; i < wall.length; i++) {
        coarse.add(new int[] {wall[i], Loops.at(wall, i + 1), nodes.size() - 1, centre});
      }
    }
    // One order of the corners for all makes neighbours cut their common face alike.
    coarse.forEach(Arrays::sort);
  }

  /** A simplex from the centre reaches half across the domain, and gets half as many parts. */
  private double parts(double n) {
    return coarse.size() == 1 ? n : Math.ceil(n / 2);
  }

  static double count(ConvexDomain region, double n) {
    Freudenthal plan = new Freudenthal(region);
    return plan.coarse.size() * Math.pow(plan.parts(n), region.dimension);
  }

  /** Returns a mesh in the region's local coordinates. */
  static MutableMesh mesh(ConvexDomain region, int n) {
    Freudenthal plan = new Freudenthal(region);
    plan.coarse.forEach(simplex -> plan.subdivide(simplex, (int) plan.parts(n)));
    return plan.mesh;
  }

  /** The simplex is k ≥ x ≥ y ≥ z ≥ 0, and its pieces are rising paths through unit cubes. */
  private void subdivide(int[] simplex, int k) {
    int d = mesh.dimension;
    for (int cube = 0; cube < Math.pow(k, d); cube++) {
      for (int[] order : Grids.axisOrders(d)) {
        int[][] path = new int[d + 1][];
        path[0] = new int[] {k, cube % k, cube / k % k, cube / k / k, 0};
        for (int i = 0; i < d; i++) {
          path[i + 1] = path[i].clone();
          path[i + 1][order[i] + 1]++;
        }
        if (Arrays.stream(path).allMatch(x -> x[1] >= x[2] && x[2] >= x[3])) {
          mesh.addSimplex(Arrays.stream(path).mapToInt(x -> vertex(simplex, x)).toArray());
        }
      }
    }
  }

  private int vertex(int[] simplex, int[] x) {
    List<Integer> key = new ArrayList<>();
    double[] point = new double[mesh.dimension];
    for (int i = 0; i < simplex.length; i++) {
      int weight = x[i] - x[i + 1];
      if (weight > 0) {
        key.add(simplex[i]);
        key.add(weight);
        Vectors.addScaled(point, (double) weight / x[0], nodes.get(simplex[i]));
      }
    }
    return numbers.computeIfAbsent(key, unused -> mesh.addVertex(point));
  }
}
