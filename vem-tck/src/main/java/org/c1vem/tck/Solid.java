package org.c1vem.tck;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;

/**
 * A cell under construction: a counter-clockwise polygon, which lists no faces, or a polyhedron.
 */
record Solid(double[][] vertices, int[][] faces) {
  static Solid polygon(double[][] vertices) {
    return new Solid(vertices, new int[0][]);
  }

  static Solid cellOf(Mesh mesh, int cell) {
    int[] used = IntStream.of(mesh.incident(3, cell, 0)).sorted().toArray();
    return new Solid(
        Loops.points(used, mesh::vertex),
        Arrays.stream(mesh.faces(cell))
            .map(face -> IntStream.of(face).map(v -> Arrays.binarySearch(used, v)).toArray())
            .toArray(int[][]::new));
  }

  Solid map(UnaryOperator<double[]> affine) {
    return new Solid(
        Arrays.stream(vertices).map(x -> affine.apply(x.clone())).toArray(double[][]::new), faces);
  }

  /**
   * Joins this polygon to a copy above it, shrunk by a factor: a prism, a frustum, or at 0 a
   * pyramid.
   */
  Solid raised(double top) {
    int n = vertices.length;
    double[][] corners = new double[top == 0 ? n + 1 : 2 * n][];
    for (int v = 0; v < corners.length; v++) {
      double factor = v < n ? 1 : top;
      double[] x = vertices[v % n];
      corners[v] = new double[] {factor * x[0], factor * x[1], v < n ? 0 : 1};
    }
    int[][] loops = new int[top == 0 ? n + 1 : n + 2][];
    for (int v = 0; v < n; v++) {
      int next = (v + 1) % n;
      loops[v] = top == 0 ? new int[] {v, next, n} : new int[] {v, next, n + next, n + v};
    }
    loops[n] = IntStream.range(0, n).map(v -> n - 1 - v).toArray();
    if (top != 0) {
      loops[n + 1] = IntStream.range(n, 2 * n).toArray();
    }
    return new Solid(corners, loops);
  }

  Polytope build() {
    return faces.length == 0 ? Polytope.polygon(vertices) : Polytope.polyhedron(vertices, faces);
  }
}
