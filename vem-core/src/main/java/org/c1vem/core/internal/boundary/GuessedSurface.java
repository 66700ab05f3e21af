package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Jets;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;

/**
 * The curve or surface that a side's vertices and their normals suggest. With ξ along the side, z
 * across it and k = d − 1, it is z + ½ ξᵀSξ + a · ξ + b + (tr S / 2k) z² = 0, which holds every
 * circle and sphere.
 */
final class GuessedSurface {
  /** The surface must pass through the vertices, and only comes near their slopes. */
  private static final double THROUGH = 1e6;

  private GuessedSurface() {}

  /** Takes the normal at each vertex that has one. */
  static SmoothFunction of(double[][] vertices, List<Optional<double[]>> normals, double[] normal) {
    int d = normal.length;
    double[] centre = Vectors.mean(vertices);
    double size = Vectors.distance(vertices[0], centre);
    double[] first = Vectors.unit(Vectors.across(normal, Vectors.minus(vertices[0], centre)));
    double[][] along =
        d == 2 ? new double[][] {first} : new double[][] {first, Vectors.cross(normal, first)};
    List<SmoothFunction> terms = terms(centre, size, along, normal);
    List<double[]> rows = new ArrayList<>();
    List<Double> targets = new ArrayList<>();
    for (int v = 0; v < vertices.length; v++) {
      double[] x = vertices[v];
      List<Jet> jets = terms.stream().map(term -> term.at(x)).toList();
      rows.add(jets.stream().mapToDouble(jet -> THROUGH * jet.value() / size).toArray());
      targets.add(-THROUGH * Vectors.dot(normal, Vectors.minus(x, centre)) / size);
      for (double[] tangent : normals.get(v).isPresent() ? along : new double[0][]) {
        double[] n = normals.get(v).orElseThrow();
        rows.add(jets.stream().mapToDouble(jet -> Vectors.dot(jet.gradient(), tangent)).toArray());
        targets.add(Vectors.dot(n, tangent) / Vectors.dot(n, normal));
      }
    }
    double[] weights =
        LeastSquares.shortest(
            rows.toArray(double[][]::new), targets.stream().mapToDouble(t -> t).toArray(), 1e-10);
    Jet sum = Jet.of(0, normal, new double[d][d]);
    for (int t = 0; t < weights.length; t++) {
      sum = sum.plus(weights[t], terms.get(t).at(centre));
    }
    return Jets.quadratic(centre, sum);
  }

  /** Returns the functions that b, a and S multiply, each of about the side's size. */
  private static List<SmoothFunction> terms(
      double[] centre, double size, double[][] along, double[] normal) {
    int d = centre.length;
    List<Jet> jets = new ArrayList<>(List.of(Jet.constant(d, size)));
    for (int a = 0; a < along.length; a++) {
      jets.add(Jet.of(0, along[a], new double[d][d]));
      for (int b = 0; b <= a; b++) {
        double[][] hessian = new double[d][d];
        for (int i = 0; i < d; i++) {
          Vectors.addScaled(hessian[i], along[a][i] / size, along[b]);
          Vectors.addScaled(hessian[i], along[b][i] / size, along[a]);
          Vectors.addScaled(hessian[i], a == b ? 2 * normal[i] / (along.length * size) : 0, normal);
        }
        jets.add(Jet.of(0, new double[d], hessian));
      }
    }
    return jets.stream().map(jet -> Jets.quadratic(centre, jet)).toList();
  }
}
