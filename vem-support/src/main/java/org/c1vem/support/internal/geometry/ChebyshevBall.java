package org.c1vem.support.internal.geometry;

import java.util.stream.IntStream;
import org.c1vem.support.internal.math.Vectors;

/** The Chebyshev ball of half-spaces: a linear program, by simplex steps with Bland's rule. */
public final class ChebyshevBall {
  /** Entries are of order 1, so a pivot above this keeps 7 of the 16 digits. */
  private static final double PIVOT = 1e-9;

  private ChebyshevBall() {}

  /**
   * Returns the greatest r with normal·x + r ≤ offset for some x and all the half-spaces, which is
   * negative if they have no common point. The normals are unit vectors; offsets are of order 1.
   */
  public static double radius(double[][] normals, double[] offsets) {
    int m = offsets.length;
    int d = normals[0].length;
    // The unknowns x⁺, x⁻ and r − r(0) are non-negative, and all zero is feasible.
    int n = 2 * d + 1;
    double atOrigin = radiusAt(new double[d], normals, offsets);
    double[][] table = new double[m + 1][n + 1];
    int[] unknowns = IntStream.range(0, n + m).toArray();
    for (int row = 0; row < m; row++) {
      for (int axis = 0; axis < d; axis++) {
        table[row][axis] = normals[row][axis];
        table[row][d + axis] = -normals[row][axis];
      }
      table[row][n - 1] = 1;
      table[row][n] = offsets[row] - atOrigin;
    }
    table[m][n - 1] = -1;
    int stepsLeft = 100 * m;
    while (stepsLeft > 0 && improve(table, unknowns)) {
      stepsLeft--;
    }
    double[] centre = new double[d];
    for (int row = 0; row < m; row++) {
      int unknown = unknowns[n + row];
      if (unknown < 2 * d) {
        centre[unknown % d] += unknown < d ? table[row][n] : -table[row][n];
      }
    }
    return radiusAt(centre, normals, offsets);
  }

  /** Returns the signed distance from a point to the nearest plane. */
  public static double radiusAt(double[] centre, double[][] normals, double[] offsets) {
    double radius = Double.POSITIVE_INFINITY;
    for (int i = 0; i < offsets.length; i++) {
      radius = Math.min(radius, offsets[i] - Vectors.dot(normals[i], centre));
    }
    return radius;
  }

  /** Makes one exchange; {@code unknowns} names the columns, then the rows. */
  private static boolean improve(double[][] table, int[] unknowns) {
    int m = table.length - 1;
    int n = table[0].length - 1;
    int column = -1;
    for (int j = 0; j < n; j++) {
      column = table[m][j] < -PIVOT && (column < 0 || unknowns[j] < unknowns[column]) ? j : column;
    }
    int row = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; column >= 0 && i < m; i++) {
      double ratio = Math.max(0, table[i][n]) / table[i][column];
      if (table[i][column] > PIVOT
          && (ratio < least || (ratio == least && unknowns[n + i] < unknowns[n + row]))) {
        least = ratio;
        row = i;
      }
    }
    if (row < 0) {
      return false;
    }
    double pivot = table[row][column];
    table[row][column] = 1;
    table[row] = Vectors.times(1 / pivot, table[row]);
    for (int i = 0; i <= m; i++) {
      if (i != row) {
        double factor = table[i][column];
        table[i][column] = 0;
        Vectors.addScaled(table[i], -factor, table[row]);
      }
    }
    int entering = unknowns[column];
    unknowns[column] = unknowns[n + row];
    unknowns[n + row] = entering;
    return true;
  }
}
