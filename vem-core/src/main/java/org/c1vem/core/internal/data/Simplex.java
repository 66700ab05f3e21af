package org.c1vem.core.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;

/**
 * A triangle in the plane or a tetrahedron, with its barycentric coordinates λ.
 *
 * @param measure negative where {@link SubTriangulation#isInverted}
 * @param gradients of each λ
 */
public record Simplex(double[][] corners, double measure, double[][] gradients) {
  /** Finds the gradients by Cramer's rule. */
  public static Simplex of(double[][] corners, boolean inverted) {
    int d = corners.length - 1;
    double[][] edges = edges(corners);
    double determinant = Vectors.determinant(edges);
    double[][] gradients = new double[d + 1][];
    gradients[0] = new double[d];
    for (int a = 0; a < d; a++) {
      double[] next = edges[(a + 1) % d];
      gradients[a + 1] =
          d == 3
              ? Vectors.times(1 / determinant, Vectors.cross(next, edges[(a + 2) % d]))
              : Vectors.times((a == 0 ? 1 : -1) / determinant, new double[] {next[1], -next[0]});
      Vectors.addScaled(gradients[0], -1, gradients[a + 1]);
    }
    return new Simplex(
        corners, (inverted ? -1 : 1) * Math.abs(determinant) / (d == 2 ? 2 : 6), gradients);
  }

  /** Returns the reference segment, triangle or tetrahedron. */
  public static Polytope reference(int dimension) {
    double[][] corners = new double[dimension + 1][Math.max(2, dimension)];
    for (int i = 0; i < dimension; i++) {
      corners[i + 1][i] = 1;
    }
    int[][] faces = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}};
    return switch (dimension) {
      case 1 -> Polytope.entity(corners);
      case 2 -> Polytope.polygon(corners);
      default -> Polytope.polyhedron(corners, faces);
    };
  }

  /** Returns the length, area or volume of a simplex of any dimension. */
  public static double measure(double[][] corners) {
    double[][] edges = edges(corners);
    if (edges.length == edges[0].length) {
      return Math.abs(Vectors.determinant(edges)) / (edges.length == 2 ? 2 : 6);
    }
    return edges.length == 1
        ? Vectors.norm(edges[0])
        : Vectors.norm(Vectors.cross(edges[0], edges[1])) / 2;
  }

  private static double[][] edges(double[][] corners) {
    double[][] edges = new double[corners.length - 1][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Vectors.minus(corners[i + 1], corners[0]);
    }
    return edges;
  }

  /** Returns the point that has the given barycentric coordinates. */
  public static double[] point(double[] lambda, double[][] corners) {
    double x = 0;
    double y = 0;
    double z = 0;
    double[] first = corners[0];
    for (int v = 1; v < corners.length; v++) {
      x += lambda[v] * (corners[v][0] - first[0]);
      y += lambda[v] * (corners[v][1] - first[1]);
      z += first.length == 2 ? 0 : lambda[v] * (corners[v][2] - first[2]);
    }
    return first.length == 2
        ? new double[] {first[0] + x, first[1] + y}
        : new double[] {first[0] + x, first[1] + y, first[2] + z};
  }

  /** Returns the multi-indices with a given sum, which are 0 off a set of corners, as bits. */
  public static List<int[]> multiIndices(int dimension, int set, int sum) {
    if (set == 0) {
      return sum == 0 ? List.of(new int[dimension + 1]) : List.of();
    }
    List<int[]> all = new ArrayList<>();
    for (int share = 0; share <= sum; share++) {
      for (int[] rest : multiIndices(dimension, set & (set - 1), sum - share)) {
        rest[Integer.numberOfTrailingZeros(set)] = share;
        all.add(rest);
      }
    }
    return all;
  }

  /** Returns the barycentric coordinates of the principal lattice of a degree. */
  public static List<double[]> lattice(int dimension, int degree) {
    return multiIndices(dimension, (2 << dimension) - 1, degree).stream()
        .map(index -> Arrays.stream(index).mapToDouble(i -> (double) i / degree).toArray())
        .toList();
  }

  /** Extends barycentric coordinates on the side opposite to a corner, to the whole simplex. */
  public static double[] onSide(double[] lambda, int opposite) {
    double[] whole = new double[lambda.length + 1];
    Arrays.setAll(whole, a -> a == opposite ? 0 : lambda[a < opposite ? a : a - 1]);
    return whole;
  }

  /** Returns a point's barycentric coordinates. */
  public double[] coordinates(double[] point) {
    double[] lambda = Vectors.apply(gradients, Vectors.minus(point, corners[0]));
    lambda[0] += 1;
    return lambda;
  }

  /** Returns a point's least barycentric coordinate, which is negative outside. */
  public double depth(double[] point) {
    return Arrays.stream(coordinates(point)).min().orElseThrow();
  }
}
