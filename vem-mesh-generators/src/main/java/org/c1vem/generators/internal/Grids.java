package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.Random;
import org.c1vem.generators.internal.geometry.MutableMesh;

/** Grids of (−1, 1)^d with n[i] cells along axis i, numbered along x first. */
final class Grids {
  /** The faces of a cube whose corner k has bit i set where its coordinate i is the upper one. */
  private static final int[][] CUBE = {
    {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
  };

  private static final int[][] SQUARE = {{0, 1, 3, 2}};

  private Grids() {}

  static MutableMesh boxes(int[] n) {
    MutableMesh mesh = lattice(n);
    int[][] pattern = n.length == 2 ? SQUARE : CUBE;
    for (int c = 0; c < product(n, n.length); c++) {
      int first = firstVertex(c, n);
      int[][] cell = new int[pattern.length][4];
      for (int f = 0; f < cell.length; f++) {
        for (int i = 0; i < 4; i++) {
          int k = pattern[f][i];
          cell[f][i] = first + (k & 1) + (n[0] + 1) * (((k >> 1) & 1) + (n[1] + 1) * (k >> 2));
        }
      }
      mesh.addCell(cell);
    }
    return mesh;
  }

  /** Kuhn's triangulation: cuts each box into the d! simplices round its main diagonal. */
  static MutableMesh simplices(int[] n) {
    int dimension = n.length;
    int[] m = vertexCounts(n);
    MutableMesh mesh = lattice(n);
    for (int c = 0; c < product(n, dimension); c++) {
      for (int[] order : axisOrders(dimension)) {
        int[] corners = new int[dimension + 1];
        corners[0] = firstVertex(c, n);
        for (int i = 0; i < dimension; i++) {
          corners[i + 1] = corners[i] + product(m, order[i]);
        }
        mesh.addSimplex(corners);
      }
    }
    return mesh;
  }

  static int[][] axisOrders(int dimension) {
    return dimension == 2
        ? new int[][] {{0, 1}, {1, 0}}
        : new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  }

  /**
   * Moves the vertices at random, those on the boundary along it. In 3D vertex (i, j, k) moves by
   * (a(i, j) + b(i, k), c(j), d(k)): the faces across x are parallelograms, and the others stay in
   * planes of constant y or z.
   */
  static MutableMesh distorted(int[] n, Random random) {
    int dimension = n.length;
    MutableMesh mesh = boxes(n);
    int[] m = vertexCounts(n);
    int[] axisMoved = dimension == 2 ? new int[] {0, 1} : new int[] {0, 0, 1, 2};
    double[][] shifts = new double[axisMoved.length][];
    for (int s = 0; s < shifts.length; s++) {
      double amplitude = (dimension == 2 ? 0.2 : 0.15) * 2 / n[axisMoved[s]];
      // c and d use only the start of their tables, whose lengths fix the mesh that a seed gives.
      int length = m[0] * m[s % 2 == 0 ? 1 : dimension - 1];
      shifts[s] = random.doubles(length).map(r -> amplitude * (2 * r - 1)).toArray();
    }
    for (int v = 0; v < mesh.vertices.size(); v++) {
      int i = v % m[0];
      int j = v / m[0] % m[1];
      int k = v / m[0] / m[1];
      double[] move =
          dimension == 2
              ? new double[] {shifts[0][v], shifts[1][v]}
              : new double[] {
                shifts[0][i + m[0] * j] + shifts[1][i + m[0] * k], shifts[2][j], shifts[3][k]
              };
      double[] point = mesh.vertex(v);
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] += Math.abs(point[axis]) == 1 ? 0 : move[axis];
      }
    }
    return mesh;
  }

  private static MutableMesh lattice(int[] n) {
    int[] m = vertexCounts(n);
    MutableMesh mesh = new MutableMesh(n.length);
    for (int v = 0; v < product(m, m.length); v++) {
      double[] point = new double[n.length];
      for (int i = 0; i < n.length; i++) {
        // One division of integers, so that opposite coordinates are exactly opposite.
        point[i] = (2.0 * index(v, m, i) - n[i]) / n[i];
      }
      mesh.addVertex(point);
    }
    return mesh;
  }

  private static int[] vertexCounts(int[] n) {
    return Arrays.stream(n).map(count -> count + 1).toArray();
  }

  private static int firstVertex(int cell, int[] n) {
    return cell % n[0] + (n[0] + 1) * (cell / n[0] % n[1] + (n[1] + 1) * (cell / n[0] / n[1]));
  }

  /** Returns the place along an axis of a numbered cell or vertex. */
  static int index(int number, int[] counts, int axis) {
    return number / product(counts, axis) % counts[axis];
  }

  /** Returns the product of the counts of the first few axes. */
  static int product(int[] counts, int axes) {
    return axes == 0 ? 1 : Math.multiplyExact(counts[axes - 1], product(counts, axes - 1));
  }
}
