package org.c1vem.mesh.internal.generators;

import java.util.Arrays;
import java.util.BitSet;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.mesh.internal.drafting.Draft;
import org.c1vem.mesh.internal.drafting.Loops;

/**
 * The affine map from (−1, 1)^d onto a domain that is a parallelotope, or else onto the domain's
 * bounding box. It keeps the orientation.
 */
final class Frame {
  final Region region;

  /** Whether the image of (−1, 1)^d is the domain itself. */
  final boolean fills;

  /** Half of each edge of a parallelotope that is not a box; otherwise none. */
  private final double[][] axes;

  Frame(Region region) {
    this.region = region;
    int d = region.dimension;
    boolean box = region.corners.length == 1 << d;
    for (double[] corner : region.outline.vertices) {
      for (int i = 0; i < d; i++) {
        box &= corner[i] == region.lower[i] || corner[i] == region.upper[i];
      }
    }
    axes = box ? new double[0][] : parallelotopeAxes(region);
    fills = box || axes.length > 0;
  }

  private static double[][] parallelotopeAxes(Region region) {
    int d = region.dimension;
    double[][] corners = region.corners;
    for (int choice = 0; corners.length == 1 << d && choice < 1 << corners.length; choice += 2) {
      double[][] axes =
          BitSet.valueOf(new long[] {choice}).stream()
              .mapToObj(c -> Vectors.times(0.5, Vectors.minus(corners[c], corners[0])))
              .toArray(double[][]::new);
      // Corners typed with six digits still make a parallelotope, unless it is very thin.
      if (axes.length == d
          && spans(
              axes,
              corners,
              Math.min(1e-6 * region.size, 1e-4 * region.width()) + 4 * region.noise)) {
        axes[0] = Vectors.times(Math.signum(Loops.determinant(axes)), axes[0]);
        return axes;
      }
    }
    return new double[0][];
  }

  private static boolean spans(double[][] axes, double[][] corners, double tolerance) {
    boolean all = true;
    for (int signs = 0; all && signs < corners.length; signs++) {
      double[] expected = new double[axes.length];
      for (int i = 0; i < axes.length; i++) {
        Vectors.addScaled(expected, ((signs >> i) & 1) == 0 ? -1 : 1, axes[i]);
      }
      all = Arrays.stream(corners).anyMatch(c -> Vectors.distance(c, expected) <= tolerance);
    }
    return all;
  }

  /** Returns whether the domain is a box with no side over twice as long as another. */
  boolean isStoutBox() {
    var sides = Arrays.stream(Vectors.minus(region.upper, region.lower)).summaryStatistics();
    return fills && axes.length == 0 && 2 * sides.getMin() >= sides.getMax();
  }

  /** Returns the domain as it lies in (−1, 1)^d. */
  Region preimage() {
    int d = region.dimension;
    double[] half = Vectors.times(0.5, Vectors.minus(region.upper, region.lower));
    double[][] points = new double[region.corners.length][d];
    for (int c = 0; c < points.length; c++) {
      for (int i = 0; i < d; i++) {
        double x = region.outline.vertex(c)[i];
        double inside =
            x == region.lower[i] ? -1 : x == region.upper[i] ? 1 : region.corners[c][i] / half[i];
        points[c][i] = fills ? 2 * ((c >> i) & 1) - 1 : inside;
      }
    }
    return new Region(points, fills ? 0 : region.noise / Arrays.stream(half).min().orElseThrow());
  }

  /** Maps a mesh from (−1, 1)^d. */
  Draft map(Draft mesh) {
    for (double[] point : mesh.vertices) {
      double[] reference = point.clone();
      for (int i = 0; i < point.length; i++) {
        point[i] = axes.length > 0 ? 0 : reference[i] * (region.upper[i] - region.lower[i]) / 2;
        for (int j = 0; j < axes.length; j++) {
          point[i] += reference[j] * axes[j][i];
        }
        point[i] += axes.length > 0 ? region.middle[i] : 0;
      }
    }
    // A parallelotope may pass the bounding box of its rounded corners, and must not be clipped.
    return axes.length > 0 ? mesh : region.toGlobal(mesh);
  }
}
