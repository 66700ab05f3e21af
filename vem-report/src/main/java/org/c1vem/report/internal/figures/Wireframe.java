package org.c1vem.report.internal.figures;

import java.util.HashSet;
import java.util.Set;
import org.c1vem.support.internal.math.Vectors;

/** The visible parts of a scene's edges, as SVG path data. */
final class Wireframe {
  /** An edge that only peeps out for this many pixels at a silhouette is hidden. */
  private static final int STUB = 6;

  private Wireframe() {}

  /** Maps the raster's pixels by {@code scale}, with its corner at (left, top). */
  static String path(Scene scene, Raster raster, double left, double top, double scale) {
    StringBuilder path = new StringBuilder();
    Set<Long> done = new HashSet<>();
    for (Scene.Polygon polygon : scene.polygons) {
      int[] loop = polygon.vertices();
      for (int i = 0; i < loop.length; i++) {
        int a = Math.min(loop[i], loop[(i + 1) % loop.length]);
        int b = Math.max(loop[i], loop[(i + 1) % loop.length]);
        if (!done.add((long) a * scene.mesh.vertexCount() + b)) {
          continue;
        }
        double[] from = raster.vertex(a);
        double[] along = Vectors.minus(raster.vertex(b), from);
        int steps = scene.mesh.dimension() == 2 ? 1 : 1 + (int) Math.hypot(along[0], along[1]);
        int start = 0;
        for (int s = 0; s <= steps; s++) {
          if (s < steps && !raster.hides(at(from, along, (s + 0.5) / steps))) {
            continue;
          }
          if (s - start > STUB || s - start == steps) {
            double[] p = at(from, along, (double) start / steps);
            double[] q = at(from, along, (double) s / steps);
            path.append(
                Svg.through(
                    left + scale * p[0],
                    top + scale * p[1],
                    left + scale * q[0],
                    top + scale * q[1]));
          }
          start = s + 1;
        }
      }
    }
    return path.toString();
  }

  private static double[] at(double[] from, double[] along, double share) {
    return Vectors.plus(from, Vectors.times(share, along));
  }
}
