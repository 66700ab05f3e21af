package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.refinement.Splitter;
import org.c1vem.support.internal.math.Vectors;

/** The meshes of the paper's example 3: cells are split while h⁴ |centre|^−2.8 is too large. */
final class Graded {
  private static final double EXPONENT = 2.8;
  private static final int SAMPLES = 500;

  private Graded() {}

  static MutableMesh mesh(ConvexDomain region, double threshold) {
    MutableMesh mesh = new MutableMesh(region.dimension);
    mesh.vertices.addAll(region.outline.vertices);
    Splitter splitter = Splitter.of(mesh, Map.of());
    List<int[][]> leaves = new ArrayList<>();
    descend(splitter, region.outline.cells.get(0), threshold, leaves);
    leaves.forEach(cell -> mesh.addCell(splitter.current(cell)));
    return mesh;
  }

  private static void descend(
      Splitter splitter, int[][] cell, double threshold, List<int[][]> leaves) {
    Polytope shape = splitter.mesh.polytope(cell);
    if (Math.pow(shape.diameter(), 4)
        > threshold * Math.pow(Vectors.norm(shape.centroid()), EXPONENT)) {
      splitter.split(cell).forEach(child -> descend(splitter, child, threshold, leaves));
    } else {
      leaves.add(cell);
    }
  }

  /** Integrates (diameter / h)^d by Monte Carlo, with h at 2/3 of the largest allowed. */
  static double estimateCells(ConvexDomain region, double threshold) {
    double[] points = region.sample(SAMPLES, new Random(0));
    double sum = 0;
    for (int p = 0; p < SAMPLES; p++) {
      double[] point = region.middle.clone();
      for (int i = 0; i < point.length; i++) {
        point[i] += points[3 * p + i];
      }
      double h = Math.pow(threshold, 0.25) * Math.pow(Vectors.norm(point), EXPONENT / 4);
      sum += Math.pow(1.5 * region.size / h, region.dimension);
    }
    return sum / SAMPLES;
  }
}
