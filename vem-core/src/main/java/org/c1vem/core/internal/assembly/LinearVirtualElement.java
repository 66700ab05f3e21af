package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * The H¹ virtual element of order 1 on a cell.
 *
 * @param offsets each vertex less the mean of them all
 * @param gradients the mean gradient of each vertex's function
 */
record LinearVirtualElement(
    int[] vertices, double[][] offsets, double[][] gradients, double measure) {
  static LinearVirtualElement of(Mesh mesh, int cell) {
    int d = mesh.dimension();
    int[] vertices = mesh.incident(d, cell, 0);
    int n = vertices.length;
    double[][] offsets = Loops.points(vertices, mesh::vertex);
    double[] centre = Vectors.mean(offsets);
    Arrays.stream(offsets).forEach(x -> Vectors.addScaled(x, -1, centre));
    double[][] gradients = new double[n][d];
    for (int i = 0; d == 2 && i < n; i++) {
      double[] across = Vectors.minus(offsets[(i + 1) % n], offsets[(i + n - 1) % n]);
      gradients[i] = new double[] {across[1] / 2, -across[0] / 2};
    }
    for (int[] face : d == 3 ? mesh.faces(cell) : new int[0][]) {
      addFace(Loops.map(face, v -> Loops.indexOf(vertices, v)), offsets, gradients);
    }
    double measure = 0;
    for (int i = 0; i < n; i++) {
      measure += Vectors.dot(gradients[i], offsets[i]) / d;
    }
    for (int i = 0; i < n; i++) {
      gradients[i] = Vectors.times(1 / measure, gradients[i]);
    }
    return new LinearVirtualElement(vertices, offsets, gradients, measure);
  }

  /** Adds ∫ φ ν over the triangles about the face's mean vertex, where φ has its mean value. */
  private static void addFace(int[] face, double[][] offsets, double[][] sums) {
    double[] middle = new double[3];
    Arrays.stream(face).forEach(v -> Vectors.addScaled(middle, 1.0 / face.length, offsets[v]));
    double[] whole = new double[3];
    for (int i = 0; i < face.length; i++) {
      int next = face[(i + 1) % face.length];
      double[] twice =
          Vectors.cross(
              Vectors.minus(offsets[face[i]], middle), Vectors.minus(offsets[next], middle));
      Vectors.addScaled(sums[face[i]], 1.0 / 6, twice);
      Vectors.addScaled(sums[next], 1.0 / 6, twice);
      Vectors.addScaled(whole, 1.0 / 6, twice);
    }
    Arrays.stream(face).forEach(v -> Vectors.addScaled(sums[v], 1.0 / face.length, whole));
  }

  /** Returns the matrix of −div(A∇u) + cu on some of the vertices, with a lumped mass. */
  double[] stiffness(double[][] a, double c, int[] kept) {
    int n = vertices.length;
    double[][] fluxes =
        Vectors.rows(n, i -> Vectors.times(measure, Vectors.apply(a, gradients[i])));
    double[][] remainders = new double[n][n];
    double mean = 0;
    for (int i = 0; i < n; i++) {
      mean += Vectors.dot(fluxes[i], gradients[i]) / n;
      for (int v = 0; v < n; v++) {
        remainders[i][v] = (i == v ? 1 : 0) - 1.0 / n - Vectors.dot(gradients[i], offsets[v]);
      }
    }
    double[] matrix = new double[kept.length * kept.length];
    // A large stabilisation leaves the oscillatory functions to the smoother. On grids and 2D
    // Voronoi meshes the multilevel solver takes 46 to 67 steps with a factor of 1, and 23 to 30
    // with 3 to 12. 3D Voronoi cells need more: 40 steps with 6, and 27 with 0.7 n.
    double stiffness = Math.max(6, 0.7 * n) * mean;
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry =
            Vectors.dot(fluxes[kept[i]], gradients[kept[j]])
                + stiffness * Vectors.dot(remainders[kept[i]], remainders[kept[j]])
                + (i == j ? c * measure / n : 0);
        matrix[i * kept.length + j] = entry;
        matrix[j * kept.length + i] = entry;
      }
    }
    return matrix;
  }
}
