package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.generators.internal.levels.Arc;
import org.c1vem.generators.internal.levels.ConvexBody;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Flips the edges of a patch's thin or steep triangles. A convex hull has such where the boundary
 * curves far more one way than the other, as a cylinder does.
 */
record PatchEdgeFlips(
    ConvexBody body, List<double[]> points, List<int[]> faces, List<int[]> facets) {
  /** Better triangles are left alone, so that the cell stays convex. */
  private static final double ACCEPTABLE = 0.45;

  /** Flips until no poor triangle can be improved, and returns the facets. */
  List<int[]> improve(Set<Long> creases) {
    for (boolean flipped = true; flipped; ) {
      flipped = false;
      for (int t = 0; t < facets.size(); t++) {
        int[] triangle = facets.get(t);
        boolean poor = triangle.length == 3 && quality(triangle) < ACCEPTABLE;
        for (int i = 0; i < 3 && poor; i++) {
          if (!creases.contains(Loops.edge(triangle[i], Loops.at(triangle, i + 1))) && flip(t, i)) {
            flipped = true;
            poor = false;
          }
        }
      }
    }
    return facets;
  }

  /** Returns 1 for an equilateral triangle along the boundary, and 0 for a flat or steep one. */
  private double quality(int[] triangle) {
    double[][] p = Arrays.stream(triangle).sorted().mapToObj(points::get).toArray(double[][]::new);
    double[] normal = Loops.normal(Loops.points(triangle, points::get));
    double squares =
        IntStream.range(0, 3)
            .mapToDouble(i -> Math.pow(Vectors.distance(p[i], p[(i + 1) % 3]), 2))
            .sum();
    ConvexBody.Hit hit = body.exit(body.centre, Vectors.minus(Loops.mean(p), body.centre));
    double alignment =
        Math.max(0, 1 - Math.pow(Arc.angle(normal, hit.normal()) / (Math.PI / 4), 2));
    return alignment * 2 * Math.sqrt(3) * Vectors.norm(normal) / squares;
  }

  private boolean flip(int t, int i) {
    int[] triangle = facets.get(t);
    int a = triangle[i];
    int b = Loops.at(triangle, i + 1);
    int p = Loops.at(triangle, i + 2);
    for (int s = 0; s < facets.size(); s++) {
      int[] other = facets.get(s);
      int at = Loops.indexOf(other, b);
      if (other.length == 3 && at >= 0 && Loops.at(other, at + 1) == a) {
        int q = Loops.at(other, at + 2);
        int[] left = {a, q, p};
        int[] right = {q, b, p};
        boolean joined =
            Stream.concat(faces.stream(), facets.stream())
                .anyMatch(loop -> Loops.contains(loop, p) && Loops.contains(loop, q));
        if (!joined
            && Math.min(quality(left), quality(right))
                > 1.1 * Math.min(quality(triangle), quality(other))) {
          facets.set(t, left);
          facets.set(s, right);
          return true;
        }
      }
    }
    return false;
  }
}
