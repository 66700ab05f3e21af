package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.math.Vectors;

/**
 * The affine map from (−1, 1)^d onto a domain that is a parallelotope, or else onto the domain's
 * bounding box. It keeps the orientation.
 */
final class ReferenceMap {
  /** Directions that differ by less are alike, so that rounded corners decide nothing. */
  private static final double TIE = 1e-4;

  final ConvexDomain region;

  /** Whether the image of (−1, 1)^d is the domain itself. */
  final boolean fills;

  /** Half of each edge of a parallelotope that is not a box; otherwise none. */
  private final double[][] axes;

  ReferenceMap(ConvexDomain region) {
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

  private static double[][] parallelotopeAxes(ConvexDomain region) {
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
              Math.min(1e-6 * region.size, 1e-4 * region.width()) + 4 * region.roundOff)) {
        axes[0] = Vectors.times(Math.signum(Vectors.determinant(axes)), axes[0]);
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
  boolean isNearlyCubical() {
    var sides = Arrays.stream(Vectors.minus(region.upper, region.lower)).summaryStatistics();
    return fills && axes.length == 0 && 2 * sides.getMin() >= sides.getMax();
  }

  /**
   * Puts counts for x, y and z in the order of the reference axes. On a parallelotope that order
   * comes from the order of the corners, so x, y and z in turn take the nearest edge that is left.
   */
  int[] alongAxes(int[] counts) {
    int[] result = counts.clone();
    List<Integer> left = new ArrayList<>(List.of(0, 1, 2).subList(0, axes.length));
    for (int i = 0; i < axes.length; i++) {
      int best = 0;
      for (int j = 1; j < left.size(); j++) {
        best = isNearer(axes[left.get(j)], axes[left.get(best)], i) ? j : best;
      }
      result[left.remove(best)] = counts[i];
    }
    return result;
  }

  /** Of two edges at one angle to an axis, the nearer rises more along the next axis. */
  private static boolean isNearer(double[] edge, double[] other, int axis) {
    return lead(Vectors.minus(forwards(edge, axis), forwards(other, axis)), axis) > 0;
  }

  private static double[] forwards(double[] edge, int axis) {
    double[] unit = Vectors.unit(edge);
    return Vectors.times(Math.signum(lead(unit, axis)), unit);
  }

  /** Returns the first component that is not about 0, going round from the given one. */
  private static double lead(double[] vector, int first) {
    for (int i = 0; i < vector.length; i++) {
      double component = vector[(first + i) % vector.length];
      if (Math.abs(component) > TIE) {
        return component;
      }
    }
    return vector[first];
  }

  /** Returns the domain as it lies in (−1, 1)^d, with each axis then stretched by a factor. */
  ConvexDomain preimage(double[] stretch) {
    int d = region.dimension;
    double[] half = Vectors.times(0.5, Vectors.minus(region.upper, region.lower));
    double[][] points = new double[region.corners.length][d];
    for (int c = 0; c < points.length; c++) {
      for (int i = 0; i < d; i++) {
        double x = region.outline.vertex(c)[i];
        double inside =
            x == region.lower[i] ? -1 : x == region.upper[i] ? 1 : region.corners[c][i] / half[i];
        points[c][i] = stretch[i] * (fills ? 2 * ((c >> i) & 1) - 1 : inside);
      }
    }
    double roundOff = 0;
    for (int i = 0; i < d && !fills; i++) {
      roundOff = Math.max(roundOff, stretch[i] * region.roundOff / half[i]);
    }
    return new ConvexDomain(points, roundOff, Arrays.stream(stretch).max().orElseThrow());
  }

  /** Maps a mesh from (−1, 1)^d. */
  MutableMesh map(MutableMesh mesh) {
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
