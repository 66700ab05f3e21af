package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.PolygonTriangulation;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.Mesh;

/** Nested triangulations of a polygon that keep all its vertices. */
final class SubMesh {
  private final List<double[]> points = new ArrayList<>();
  private List<int[]> triangles;

  SubMesh(Polytope polygon) {
    for (int v = 0; v < polygon.count(0); v++) {
      points.add(polygon.vertex(v));
    }
    triangles = new ArrayList<>(List.of(PolygonTriangulation.of(points.toArray(double[][]::new))));
    for (int v = 0; v < points.size(); v++) {
      insertIfOnAnEdge(v);
    }
  }

  /**
   * Ear clipping passes over a vertex with a straight angle, where virtual functions have kinks.
   */
  private void insertIfOnAnEdge(int v) {
    for (int t = 0; t < triangles.size(); t++) {
      int[] triangle = triangles.get(t);
      for (int i = 0; i < 3; i++) {
        int a = triangle[i];
        int b = triangle[(i + 1) % 3];
        if (v != a && v != b && isBetween(points.get(a), points.get(v), points.get(b))) {
          triangles.set(t, new int[] {a, v, triangle[(i + 2) % 3]});
          triangles.add(new int[] {v, b, triangle[(i + 2) % 3]});
          break;
        }
      }
    }
  }

  /** Returns whether a point is on a segment, up to round-off. */
  static boolean isBetween(double[] a, double[] point, double[] b) {
    return Vectors.distance(a, point) + Vectors.distance(point, b)
        <= (1 + 1e-13) * Vectors.distance(a, b);
  }

  int size() {
    return triangles.size();
  }

  /** Splits each triangle in four, and returns the new mesh. */
  Mesh refine() {
    Map<List<Integer>, Integer> midpoints = new HashMap<>();
    List<int[]> finer = new ArrayList<>();
    for (int[] triangle : triangles) {
      int[] middle = new int[3];
      for (int i = 0; i < 3; i++) {
        int a = triangle[i];
        int b = triangle[(i + 1) % 3];
        middle[i] =
            midpoints.computeIfAbsent(
                List.of(Math.min(a, b), Math.max(a, b)),
                edge -> {
                  points.add(Vectors.times(0.5, Vectors.plus(points.get(a), points.get(b))));
                  return points.size() - 1;
                });
      }
      finer.add(middle);
      for (int i = 0; i < 3; i++) {
        finer.add(new int[] {triangle[i], middle[i], middle[(i + 2) % 3]});
      }
    }
    triangles = finer;
    MeshData data = new MeshData("the sub-mesh of a cell");
    points.forEach(data::addVertex);
    triangles.forEach(data::addPolygon);
    return Mesh.of(data);
  }
}
