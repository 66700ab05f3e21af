package org.c1vem.mesh.internal.construction;

import java.util.Arrays;
import org.c1vem.api.internal.Vectors;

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
    double[][] axes =
        Arrays.stream(region.walls())
            .filter(wall -> Loops.indexOf(wall, 0) >= 0)
            .map(wall -> corners[Loops.at(wall, Loops.indexOf(wall, 0) + 1)])
            .map(next -> Vectors.times(0.5, Vectors.minus(next, corners[0])))
            .toArray(double[][]::new);
    boolean found = corners.length == 1 << d && axes.length == d;
    for (int signs = 0; found && signs < corners.length; signs++) {
      double[] expected = new double[d];
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(expected, ((signs >> i) & 1) == 0 ? -1 : 1, axes[i]);
      }
      found =
          Arrays.stream(corners)
              .anyMatch(
                  c -> Vectors.distance(c, expected) <= 1e-8 * region.size + 4 * region.noise);
    }
    if (found && Loops.determinant(axes) < 0) {
      axes[0] = Vectors.times(-1, axes[0]);
    }
    return found ? axes : new double[0][];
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
      }
    }
    return region.toGlobal(mesh);
  }
}
