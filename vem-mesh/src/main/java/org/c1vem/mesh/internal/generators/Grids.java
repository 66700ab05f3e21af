package org.c1vem.mesh.internal.generators;

import java.util.Random;
import org.c1vem.mesh.internal.drafting.Draft;

/** Grids of (−1, 1)^d, with cells and vertices numbered along x first. */
final class Grids {
  /** The faces of a cube whose corner k has bit i set where its coordinate i is the upper one. */
  private static final int[][] CUBE = {
    {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
  };

  private static final int[][] SQUARE = {{0, 1, 3, 2}};

  private Grids() {}

  static Draft boxes(int dimension, int n) {
    Draft mesh = lattice(dimension, n);
    int[][] pattern = dimension == 2 ? SQUARE : CUBE;
    for (int c = 0; c < power(n, dimension); c++) {
      int first = firstVertex(c, n);
      int[][] cell = new int[pattern.length][4];
      for (int f = 0; f < cell.length; f++) {
        for (int i = 0; i < 4; i++) {
          int k = pattern[f][i];
          cell[f][i] = first + (k & 1) + (n + 1) * (((k >> 1) & 1) + (n + 1) * (k >> 2));
        }
      }
      mesh.addCell(cell);
    }
    return mesh;
  }

  /** Cuts each box into the d! simplices round its main diagonal. */
  static Draft simplices(int dimension, int n) {
    Draft mesh = lattice(dimension, n);
    for (int c = 0; c < power(n, dimension); c++) {
      for (int[] order : axisOrders(dimension)) {
        int[] corners = new int[dimension + 1];
        corners[0] = firstVertex(c, n);
        for (int i = 0; i < dimension; i++) {
          corners[i + 1] = corners[i] + power(n + 1, order[i]);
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
  static Draft distorted(int dimension, int n, Random random) {
    Draft mesh = boxes(dimension, n);
    int m = n + 1;
    double amplitude = (dimension == 2 ? 0.2 : 0.15) * 2 / n;
    double[][] shifts = new double[4][];
    for (int i = 0; i < shifts.length; i++) {
      shifts[i] = random.doubles((long) m * m).map(r -> amplitude * (2 * r - 1)).toArray();
    }
    for (int v = 0; v < mesh.vertices.size(); v++) {
      int i = v % m;
      int j = v / m % m;
      int k = v / m / m;
      double[] move =
          dimension == 2
              ? new double[] {shifts[0][v], shifts[1][v]}
              : new double[] {
                shifts[0][i + m * j] + shifts[1][i + m * k], shifts[2][j], shifts[3][k]
              };
      double[] point = mesh.vertex(v);
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] += Math.abs(point[axis]) == 1 ? 0 : move[axis];
      }
    }
    return mesh;
  }

  private static Draft lattice(int dimension, int n) {
    Draft mesh = new Draft(dimension);
    for (int v = 0; v < power(n + 1, dimension); v++) {
      double[] point = new double[dimension];
      for (int i = 0; i < dimension; i++) {
        // One division of integers, so that opposite coordinates are exactly opposite.
        point[i] = (2.0 * (v / power(n + 1, i) % (n + 1)) - n) / n;
      }
      mesh.addVertex(point);
    }
    return mesh;
  }

  private static int firstVertex(int cell, int n) {
    return cell % n + (n + 1) * (cell / n % n + (n + 1) * (cell / n / n));
  }

  static int power(int base, int exponent) {
    return exponent == 0 ? 1 : Math.multiplyExact(base, power(base, exponent - 1));
  }
}
