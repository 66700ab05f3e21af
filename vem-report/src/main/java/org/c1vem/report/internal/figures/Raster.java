package org.c1vem.report.internal.figures;

import java.util.Arrays;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** A z-buffer: which polygon of a scene is seen at each pixel, and at what depth. */
final class Raster {
  final int width;
  final int height;

  /** The polygon at each pixel, row by row, or −1. */
  final int[] seen;

  /** Pixels for a unit of length. */
  final double zoom;

  /** The top left corner, along the scene's frame. */
  final double[] origin;

  /** For each polygon, from 0 if it is lit head on to 1 if it is in the dark. */
  final double[] shadow;

  private final Scene scene;
  private final double[] depth;

  /** The mesh's vertices in pixels: across, down, and towards the eye. */
  private final double[][] vertices;

  Raster(Scene scene, int size) {
    this.scene = scene;
    vertices = new double[scene.mesh.vertexCount()][3];
    for (int v = 0; v < vertices.length; v++) {
      double[] point = scene.mesh.vertex(v);
      Arrays.setAll(vertices[v], i -> Vectors.dot(scene.frame[i], point));
    }
    double[][] box = Loops.box(vertices);
    origin = box[0];
    double[] extent = Vectors.minus(box[1], origin);
    zoom = size / Math.max(extent[0], extent[1]);
    width = Math.max(1, (int) Math.round(zoom * extent[0]));
    height = Math.max(1, (int) Math.round(zoom * extent[1]));
    Arrays.setAll(vertices, v -> Vectors.times(zoom, Vectors.minus(vertices[v], origin)));
    seen = new int[width * height];
    depth = new double[seen.length];
    Arrays.fill(seen, -1);
    Arrays.fill(depth, Double.NEGATIVE_INFINITY);
    shadow = new double[scene.polygons.size()];
    for (int p = 0; p < shadow.length; p++) {
      fill(p);
    }
  }

  private void fill(int polygon) {
    double[][] corners = Loops.points(scene.polygons.get(polygon).vertices(), this::vertex);
    double[] first = corners[0];
    double[] normal = Loops.normal(corners);
    normal = Vectors.times(Math.signum(normal[2]), Vectors.unit(normal));
    if (!(normal[2] > 1e-3)) {
      return;
    }
    double lit = -0.35 * normal[0] - 0.65 * normal[1] + 0.67 * normal[2];
    shadow[polygon] = scene.mesh.dimension() == 2 ? 0 : 1 - Math.max(0, lit);
    double[][] box = Loops.box(corners);
    double[] crossings = new double[corners.length];
    for (int row = firstAfter(box[0][1]); row < Math.min(height, firstAfter(box[1][1])); row++) {
      double y = row + 0.5;
      int count = 0;
      for (int i = 0; i < corners.length; i++) {
        double[] a = corners[i];
        double[] b = corners[(i + 1) % corners.length];
        // From the upper end, so that both polygons of an edge round alike and leave no gap.
        double[] upper = a[1] < b[1] ? a : b;
        if ((a[1] <= y) != (b[1] <= y)) {
          crossings[count++] = upper[0] + (y - upper[1]) * (b[0] - a[0]) / (b[1] - a[1]);
        }
      }
      Arrays.sort(crossings, 0, count);
      for (int k = 0; k < count; k += 2) {
        for (int x = firstAfter(crossings[k]);
            x < Math.min(width, firstAfter(crossings[k + 1]));
            x++) {
          double z =
              first[2]
                  - (normal[0] * (x + 0.5 - first[0]) + normal[1] * (y - first[1])) / normal[2];
          if (z > depth[row * width + x]) {
            depth[row * width + x] = z;
            seen[row * width + x] = polygon;
          }
        }
      }
    }
  }

  private static int firstAfter(double coordinate) {
    return Math.max(0, (int) Math.ceil(coordinate - 0.5));
  }

  /** Returns the point of the mesh that a pixel shows. */
  double[] point(int pixel) {
    int row = pixel / width;
    double[] place = {pixel % width + 0.5, row + 0.5, depth[pixel]};
    double[] point = new double[scene.mesh.dimension()];
    for (int i = 0; i < 3; i++) {
      Vectors.addScaled(point, origin[i] + place[i] / zoom, scene.frame[i]);
    }
    return point;
  }

  double[] vertex(int vertex) {
    return vertices[vertex];
  }

  /** Returns whether a place, in pixels, lies behind all that is drawn around it. */
  boolean hides(double[] place) {
    for (int row = (int) place[1] - 1; row <= (int) place[1] + 1; row++) {
      for (int x = (int) place[0] - 1; x <= (int) place[0] + 1; x++) {
        if (row < 0
            || row >= height
            || x < 0
            || x >= width
            || depth[row * width + x] < place[2] + 0.5) {
          return false;
        }
      }
    }
    return true;
  }
}
