package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * The Delaunay triangles of evenly spaced boundary points and relaxed random inner points, by
 * insertion and flips. The boundary is given, not found, so points on a side that round-off puts
 * slightly inside make no slivers, and b + 2i − 2 is exactly the number of triangles.
 */
final class ConvexDelaunay {
  private static final int LLOYD_STEPS = 8;

  private ConvexDelaunay() {}

  /** Returns a mesh in the region's local coordinates. */
  static MutableMesh mesh(ConvexDomain region, int triangles, Random random, int threads) {
    if (triangles < region.corners.length) {
      throw new InvalidInputException(
          String.format(
              "mesh 'delaunay:%s' needs at least %s cells, one for each side of the domain",
              triangles, region.corners.length));
    }
    double[] boundary = boundaryPoints(region, triangles);
    int outer = boundary.length / 3;
    int inner = (triangles + 2 - outer) / 2;
    double[] points = Arrays.copyOf(boundary, 3 * (outer + inner));
    System.arraycopy(
        SeedTree.sorted(region.sample(inner, random)), 0, points, boundary.length, 3 * inner);
    new VoronoiDiagram(region, points, threads).relax(LLOYD_STEPS, outer, region::contains);
    DelaunayMesh triangulation = new DelaunayMesh(triangles);
    for (int i = 0; i < points.length; i += 3) {
      triangulation.mesh.addVertex(points[i], points[i + 1]);
    }
    triangulation.fan(outer);
    // Coarse to fine, and in the tree's order at each level: short walks, and few flips.
    for (int stride = Integer.highestOneBit(inner); stride > 0; stride /= 2) {
      int near = 0;
      for (int i = stride; i < inner; i += 2 * stride) {
        near = triangulation.insert(outer + i, near);
      }
    }
    triangulation.listInOrder();
    return triangulation.mesh;
  }

  private static double[] boundaryPoints(ConvexDomain region, int triangles) {
    double[][] corners = region.corners;
    int sides = corners.length;
    double[] lengths = new double[sides];
    Arrays.setAll(lengths, s -> Vectors.distance(corners[s], corners[(s + 1) % sides]));
    double spacing = Math.sqrt(4 / Math.sqrt(3) * region.measure() / triangles);
    int[] parts = new int[sides];
    Arrays.fill(parts, 1);
    int count = sides;
    for (; count < triangles; count++) {
      int coarsest = 0;
      for (int s = 1; s < sides; s++) {
        coarsest = lengths[s] / parts[s] > lengths[coarsest] / parts[coarsest] ? s : coarsest;
      }
      if ((triangles - count) % 2 == 0 && lengths[coarsest] / (parts[coarsest] + 0.5) < spacing) {
        break;
      }
      parts[coarsest]++;
    }
    double[] points = new double[3 * count];
    int at = 0;
    for (int s = 0; s < sides; s++) {
      for (int i = 0; i < parts[s]; i++) {
        double[] x = Loops.between(corners[s], corners[(s + 1) % sides], (double) i / parts[s]);
        System.arraycopy(x, 0, points, 3 * at++, 2);
      }
    }
    return points;
  }
}
