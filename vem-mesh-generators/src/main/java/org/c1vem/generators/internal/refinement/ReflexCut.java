package org.c1vem.generators.internal.refinement;

import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Chooses the cut from a polygon's reflex vertex that has the largest least angle. */
final class ReflexCut {
  /** A cut that needs a new vertex must be clearly better than one that does not. */
  private static final double NEW_VERTEX = 0.6;

  private final double[][] points;
  private final int reflex;
  private final double[] apex;
  private final double opening;

  private ReflexCut(double[][] polygon, int reflex) {
    points = new double[polygon.length][];
    for (int i = 0; i < points.length; i++) {
      points[i] = Vectors.minus(polygon[i], polygon[reflex]);
    }
    this.reflex = reflex;
    apex = points[reflex];
    opening = sweep(apex, point(reflex + 1), point(reflex - 1));
  }

  /**
   * Returns where the cut ends: i + t for a fraction t of the way along edge i, or −1 for nowhere.
   */
  static double end(double[][] polygon, int reflex) {
    ReflexCut cut = new ReflexCut(polygon, reflex);
    double best = -1;
    double bestScore = 0;
    for (int edge = 0; edge < polygon.length; edge++) {
      for (double share :
          new double[] {0, 0.5, cut.hit(edge, 0.1), cut.hit(edge, 0.5), cut.hit(edge, 0.9)}) {
        double score = share >= 0 && share < 1 ? cut.score(edge, share) : 0;
        if (score > bestScore) {
          bestScore = score;
          best = edge + share;
        }
      }
    }
    return best;
  }

  /** Returns where a ray meets an edge; 0 to 1 spans the rays that leave no reflex angle. */
  private double hit(int edge, double direction) {
    double[] next = point(reflex + 1);
    double angle =
        Math.atan2(next[1], next[0]) + opening - Math.PI + direction * (2 * Math.PI - opening);
    double[] ray = {Math.cos(angle), Math.sin(angle)};
    double before = Vectors.determinant(ray, point(edge));
    return before / (before - Vectors.determinant(ray, point(edge + 1)));
  }

  /** Returns the narrowest angle that a cut makes, or 0 if it is of no use or leaves the cell. */
  private double score(int edge, double share) {
    double[] end = Loops.between(point(edge), point(edge + 1), share);
    double[] behind = point(share == 0 ? edge - 1 : edge);
    double first = sweep(apex, point(reflex + 1), end);
    if (edge == reflex || Math.max(first, opening - first) > Math.PI + 1e-9) {
      return 0;
    }
    double far = sweep(end, point(edge + 1), apex);
    double score =
        Math.min(
            Math.min(first, opening - first),
            Math.min(far, sweep(end, point(edge + 1), behind) - far));
    for (int i = 0; i < points.length; i++) {
      if (i != reflex && (i != edge || share > 0)) {
        double[] p = points[i];
        double[] q = point(i + 1);
        score =
            Math.min(
                score,
                Math.max(Math.abs(Loops.angle(apex, end, p)), Math.abs(Loops.angle(end, apex, p))));
        boolean touches = i == edge || (share == 0 && (i + 1) % points.length == edge);
        if (!touches && separates(apex, end, p, q) && separates(p, q, apex, end)) {
          return 0;
        }
      }
    }
    return share == 0 ? score : NEW_VERTEX * score * Math.min(1, 3 * Math.min(share, 1 - share));
  }

  private static boolean separates(double[] a, double[] b, double[] p, double[] q) {
    return Math.signum(Segments.orient(a, b, p)) * Math.signum(Segments.orient(a, b, q)) < 0;
  }

  private static double sweep(double[] at, double[] from, double[] to) {
    double angle = Loops.angle(at, from, to);
    return angle < 0 ? angle + 2 * Math.PI : angle;
  }

  private double[] point(int index) {
    return points[Math.floorMod(index, points.length)];
  }
}
