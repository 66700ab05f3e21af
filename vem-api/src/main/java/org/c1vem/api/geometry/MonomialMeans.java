package org.c1vem.api.geometry;

import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The means of monomials over a polygon or polyhedron, in closed form from its boundary. Over the
 * simplex of 0 and v₁, …, v_k, the mean of ξ^α is α! k! / (|α| + k)! times the coefficient of t^α
 * in the series of Π 1 / (1 − v_i · t).
 */
final class MonomialMeans {
  private final int dimension;

  /** Each vertex from the barycentre, along the tangents. */
  private final double[][] corners;

  /** The boundary's segments or triangles, and the signed share of the cone over each. */
  private final int[][] bases;

  private final double[] shares;

  MonomialMeans(Polytope polytope) {
    this(
        polytope,
        polytope.dimension() == 3 ? ExactRules.surface(polytope, Polytope::triangles) : null);
  }

  /** Takes the triangles of a polyhedron's faces; a polygon has none. */
  private MonomialMeans(Polytope polytope, int @Nullable [][] surface) {
    dimension = polytope.dimension();
    corners = new double[polytope.vertices.length][dimension];
    for (int v = 0; v < corners.length; v++) {
      for (int i = 0; i < polytope.ambientDimension(); i++) {
        double offset =
            polytope.vertices[v][i] - polytope.vertices[0][i] - polytope.shape.center[i];
        for (int a = 0; a < dimension; a++) {
          corners[v][a] += offset * polytope.shape.frame[a][i];
        }
      }
    }
    bases = surface != null ? surface : new int[corners.length][];
    shares = new double[bases.length];
    double total = 0;
    for (int s = 0; s < bases.length; s++) {
      if (dimension == 2) {
        bases[s] = new int[] {s, (s + 1) % corners.length};
      }
      int[] base = bases[s];
      shares[s] =
          dimension == 2
              ? Vectors.determinant(corners[base[0]], corners[base[1]])
              : Vectors.determinant(corners[base[0]], corners[base[1]], corners[base[2]]);
      total += shares[s];
    }
    for (int s = 0; s < shares.length; s++) {
      shares[s] /= total;
    }
  }

  /** See {@link Polytope#inertia}. A warped face counts as the fan from its first vertex. */
  static double[][] inertia(Polytope cell) {
    int d = cell.dimension();
    double[] means =
        new MonomialMeans(cell, d == 3 ? ExactRules.surface(cell, MonomialMeans::fan) : null)
            .upTo(2);
    int[][] products = Recurrence.of(d, 1).products();
    double[][] inertia = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        inertia[i][j] = 12 * (means[products[i + 1][j + 1]] - means[i + 1] * means[j + 1]);
      }
    }
    return inertia;
  }

  private static int[][] fan(Polytope face) {
    int[][] triangles = new int[face.count(0) - 2][];
    Arrays.setAll(triangles, t -> new int[] {0, t + 1, t + 2});
    return triangles;
  }

  /** Returns Σ |share|, which is 1 if the polytope is star-shaped, and grows with cancellation. */
  double cancellation() {
    double sum = 0;
    for (double share : shares) {
      sum += Math.abs(share);
    }
    return sum;
  }

  /** Changes the coordinates ξ to L⁻¹ξ, for a lower triangular L that is stored by rows. */
  void divideCoordinates(double[] lower) {
    for (double[] corner : corners) {
      for (int a = 0; a < dimension; a++) {
        for (int b = 0; b < a; b++) {
          corner[a] -= lower[a * dimension + b] * corner[b];
        }
        corner[a] /= lower[a * dimension + a];
      }
    }
  }

  /** Returns the means of the monomials up to a degree, in the order of {@link Recurrence}. */
  double[] upTo(int degree) {
    Recurrence monomials = Recurrence.of(dimension, degree);
    int size = monomials.size;
    double[] means = new double[size];
    // Shifted by one, so that the index −1 of a missing monomial reads 0.
    double[] first = new double[size + 1];
    double[] second = new double[size + 1];
    double[] third = new double[dimension == 3 ? size + 1 : 0];
    int[] lessX = monomials.lowered[0];
    int[] lessY = monomials.lowered[1];
    int[] lessZ = monomials.lowered[dimension - 1];
    for (int s = 0; s < bases.length; s++) {
      double[] u = corners[bases[s][0]];
      double[] v = corners[bases[s][1]];
      first[1] = shares[s];
      second[1] = shares[s];
      if (dimension == 2) {
        for (int n = 1; n < size; n++) {
          int x = lessX[n] + 1;
          int y = lessY[n] + 1;
          first[n + 1] = u[0] * first[x] + u[1] * first[y];
          second[n + 1] = first[n + 1] + v[0] * second[x] + v[1] * second[y];
          means[n] += second[n + 1];
        }
        continue;
      }
      double[] w = corners[bases[s][2]];
      third[1] = shares[s];
      for (int n = 1; n < size; n++) {
        int x = lessX[n] + 1;
        int y = lessY[n] + 1;
        int z = lessZ[n] + 1;
        first[n + 1] = u[0] * first[x] + u[1] * first[y] + u[2] * first[z];
        second[n + 1] = first[n + 1] + v[0] * second[x] + v[1] * second[y] + v[2] * second[z];
        third[n + 1] = second[n + 1] + w[0] * third[x] + w[1] * third[y] + w[2] * third[z];
        means[n] += third[n + 1];
      }
    }
    means[0] = 1;
    for (int n = 1; n < size; n++) {
      means[n] *= monomials.simplexMeans[n];
    }
    return means;
  }
}
