package org.c1vem.report.internal.figures;

import java.util.HashSet;
import java.util.Set;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** The visible parts of a scene's edges, as SVG path data. */
final class Wireframe {
  /** An edge that only peeps out for this many pixels at a silhouette is hidden. */
  private static final int SHORTEST = 6;

  private Wireframe() {}

  /** Maps the raster's pixels by {@code scale}, with its corner at (left, top). */
  static String path(Scene scene, Raster raster, double left, double top, double scale) {
    StringBuilder path = new StringBuilder();
    Set<Long> done = new HashSet<>();
    for (Scene.Polygon polygon : scene.polygons) {
      int[] loop = polygon.vertices();
      for (int i = 0; i < loop.length; i++) {
        int a = Math.min(loop[i], Loops.at(loop, i + 1));
        int b = Math.max(loop[i], Loops.at(loop, i + 1));
        if (!done.add(Loops.edge(a, b))) {
          continue;
        }
        double[] from = raster.vertex(a);
        double[] to = raster.vertex(b);
        int steps =
            scene.mesh.dimension() == 2
                ? 1
                : 1 + (int) Math.hypot(to[0] - from[0], to[1] - from[1]);
        int start = 0;
        for (int s = 0; s <= steps; s++) {
          if (s < steps && !raster.hides(Loops.between(from, to, (s + 0.5) / steps))) {
            continue;
          }
          if (s - start > SHORTEST || s - start == steps) {

            double[] p = Vectors.times(scale, Loops.between(from, to, (double) start / steps));
            double[] q = Vectors.times(scale, Loops.between(from, to, (double) s / steps));
            path.append(Svg.through(left + p[0], top + p[1], left + q[0], top + q[1]));
          }
          start = s + 1;
        }
      }
    }
    return path.toString();
  }
}
