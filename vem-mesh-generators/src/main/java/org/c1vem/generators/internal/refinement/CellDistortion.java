package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Measures how moved vertices compress cells, as ratios of the measures of their sub-simplices, and
 * untangles them by moving a free vertex.
 */
record CellDistortion(MutableMesh mesh, IntFunction<double[]> moved) {
  /** The fraction of its measure that a part of a cell can be left with at no cost. */
  private static final double TARGET = 0.7;

  private static final int STEPS = 6;

  /** Returns the least fraction of its measure that a part of a cell keeps. */
  double leastRatio(int cell) {
    return Arrays.stream(ratios(new int[] {cell}, moved)).min().orElse(1);
  }

  /**
   * Returns a shift of a vertex that lessens Σ (TARGET − ratio)₊² over its cells. Each ratio is
   * affine in the shift, so this is damped Gauss–Newton on the compressed parts.
   *
   * @param normals the directions in which it may not move
   */
  double[] shift(int vertex, int[] cells, List<double[]> normals) {
    double length =
        Math.pow(mesh.polytope(mesh.cells.get(cells[0])).measure(), 1.0 / mesh.dimension);
    List<double[]> directions =
        across(normals).stream().map(x -> Vectors.times(length, x)).toList();
    double[] ratios = ratios(cells, moved);
    double[][] slopes = new double[directions.size()][];
    for (int k = 0; k < slopes.length; k++) {
      double[] there = Vectors.plus(moved.apply(vertex), directions.get(k));
      slopes[k] = Vectors.minus(ratios(cells, v -> v == vertex ? there : moved.apply(v)), ratios);
    }
    double[] shift = new double[mesh.dimension];
    double damping = 1;
    for (int i = 0; i < STEPS && slopes.length > 0; i++) {
      double[] step = Vectors.times(damping, newtonStep(ratios, slopes));
      double[] next = ratios.clone();
      IntStream.range(0, step.length).forEach(k -> Vectors.addScaled(next, step[k], slopes[k]));
      if (cost(next) < cost(ratios)) {
        ratios = next;
        IntStream.range(0, step.length)
            .forEach(k -> Vectors.addScaled(shift, step[k], directions.get(k)));
      } else {
        damping /= 2;
      }
    }
    return shift;
  }

  private static double[] newtonStep(double[] ratios, double[][] slopes) {
    int n = slopes.length;
    double[][] matrix = new double[3][];
    // The identity keeps the step short where the compressed parts leave it open.
    Arrays.setAll(matrix, k -> Vectors.times(1e-2, Vectors.axis(3, k)));
    double[] load = new double[3];
    for (int i = 0; i < ratios.length; i++) {
      for (int k = 0; k < n && ratios[i] < TARGET; k++) {
        load[k] += slopes[k][i] * (TARGET - ratios[i]);
        for (int l = 0; l < n; l++) {
          matrix[k][l] += slopes[k][i] * slopes[l][i];
        }
      }
    }
    return IntStream.range(0, n)
        .mapToDouble(
            k ->
                Vectors.determinant(load, matrix[(k + 1) % 3], matrix[(k + 2) % 3])
                    / Vectors.determinant(matrix))
        .toArray();
  }

  private static double cost(double[] ratios) {
    return Arrays.stream(ratios).map(share -> Math.pow(Math.max(0, TARGET - share), 2)).sum();
  }

  /** Returns an orthonormal basis of the directions at right angles to some unit vectors. */
  private List<double[]> across(List<double[]> normals) {
    List<double[]> basis = new ArrayList<>();
    normals.forEach(normal -> extend(basis, normal, 1e-7));
    int fixed = basis.size();
    for (int axis = 0; axis < mesh.dimension; axis++) {
      extend(basis, Vectors.axis(mesh.dimension, axis), 0.3);
    }
    return basis.subList(fixed, basis.size());
  }

  private static void extend(List<double[]> basis, double[] unit, double least) {
    double[] rest = unit.clone();
    basis.forEach(other -> Vectors.addScaled(rest, -Vectors.dot(rest, other), other));
    if (Vectors.norm(rest) > least) {
      basis.add(Vectors.unit(rest));
    }
  }

  /** Parts that had no positive measure, in a cell that is not convex, are left out. */
  private double[] ratios(int[] cells, IntFunction<double[]> places) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int cell : cells) {
      double[] before = parts(mesh.cells.get(cell), mesh::vertex);
      double[] after = parts(mesh.cells.get(cell), places);
      for (int i = 0; i < before.length; i++) {
        if (before[i] > 0) {
          all.add(after[i] / before[i]);
        }
      }
    }
    return all.build().toArray();
  }

  /** Returns the signed measures that join each edge to the middles of its face and its cell. */
  private double[] parts(int[][] cell, IntFunction<double[]> places) {
    double[] centre = Vectors.mean(Loops.points(Loops.vertices(cell), places));
    DoubleStream.Builder parts = DoubleStream.builder();
    for (int[] loop : cell) {
      double[][] points = Loops.points(loop, v -> Vectors.minus(places.apply(v), centre));
      double[] middle = Vectors.mean(points);
      for (int i = 0; i < points.length; i++) {
        double[] a = points[i];
        double[] b = points[(i + 1) % points.length];
        parts.add(
            mesh.dimension == 2 ? Vectors.determinant(a, b) : Vectors.determinant(middle, a, b));
      }
    }
    return parts.build().toArray();
  }
}
