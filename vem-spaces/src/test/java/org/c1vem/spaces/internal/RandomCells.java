package org.c1vem.spaces.internal;

import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;

/** Cells that are seldom convex. */
final class RandomCells {
  private RandomCells() {}

  static Polytope star(int sides, Random random) {
    return Polytope.polygon(outline(sides, random));
  }

  static Polytope truncatedPyramid(int n, Random random) {
    double[][] base = outline(n, random);
    double[][] vertices = new double[2 * n][];
    int[][] faces = new int[n + 2][];
    for (int i = 0; i < n; i++) {
      vertices[i] = new double[] {base[i][0], base[i][1], 0.3 * base[i][0]};
      vertices[n + i] =
          new double[] {0.2 + 0.6 * base[i][0], 0.6 * base[i][1], 1 + 0.18 * base[i][0]};
      faces[i] = new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i};
    }
    faces[n] = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    faces[n + 1] = IntStream.range(n, 2 * n).toArray();
    return Polytope.polyhedron(vertices, faces);
  }

  private static double[][] outline(int sides, Random random) {
    double[][] vertices = new double[sides][];
    for (int i = 0; i < sides; i++) {
      double angle = 2 * Math.PI * (i + 0.4 * random.nextDouble()) / sides;
      double radius = 0.3 + random.nextDouble();
      vertices[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return vertices;
  }
}
