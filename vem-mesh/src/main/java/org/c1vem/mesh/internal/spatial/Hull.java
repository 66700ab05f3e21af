package org.c1vem.mesh.internal.spatial;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.math.Vectors;

/**
 * Tells whether probes lie outside the convex hull of points in space. This is Quickhull on a grid
 * of 2²⁰ steps, where every orientation test is exact in a long, so coplanar points do no harm. The
 * probes travel in the lists of outside points, but never become vertices.
 */
public final class Hull {
  private static final int STEPS = 1 << 20;

  private final int[] grid;
  private final int pointCount;
  private final Queue<Triangle> pending = new ArrayDeque<>();
  private final Triangle[] startingAt;
  private int enclosed = -1;

  private Hull(List<double[]> points, List<double[]> probes) {
    List<double[]> all = new ArrayList<>(points);
    all.addAll(probes);
    double[] box = BoxTree.boxOf(all.toArray(double[][]::new));
    double extent = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
    grid = new int[3 * all.size()];
    for (int i = 0; i < grid.length; i++) {
      grid[i] = (int) Math.round((all.get(i / 3)[i % 3] - box[i % 3]) / extent * STEPS);
    }
    pointCount = points.size();
    startingAt = new Triangle[pointCount];
  }

  /** Returns the index of a probe in the hull of the points, or −1 if all are outside. */
  public static int enclosedProbe(List<double[]> points, List<double[]> probes) {
    Hull hull = new Hull(points, probes);
    hull.start();
    while (hull.enclosed < 0 && !hull.pending.isEmpty()) {
      Triangle next = hull.pending.remove();
      if (!next.removed && next.farthest >= 0) {
        hull.add(next.farthest, next);
      }
    }
    return hull.enclosed;
  }

  /** Starts from a tetrahedron; a flat hull encloses nothing. */
  private void start() {
    int b = 0;
    for (int p = 0; p < pointCount; p++) {
      b = Vectors.norm(offset(p)) > Vectors.norm(offset(b)) ? p : b;
    }
    int c = 0;
    double widest = 0;
    for (int p = 0; p < pointCount; p++) {
      double width = Vectors.norm(Vectors.cross(offset(b), offset(p)));
      c = width > widest ? p : c;
      widest = Math.max(widest, width);
    }
    Triangle base = new Triangle(0, b, c);
    int apex = 0;
    for (int p = 0; p < pointCount; p++) {
      apex = Math.abs(base.height(p)) > Math.abs(base.height(apex)) ? p : apex;
    }
    if (base.height(apex) == 0) {
      return;
    }
    base = base.height(apex) < 0 ? base : new Triangle(0, c, b);
    List<Triangle> faces = new ArrayList<>();
    for (int edge = 0; edge < 3; edge++) {
      faces.add(raise(base, edge, apex));
    }
    link(faces);
    faces.add(base);
    for (int p = 0; p < grid.length / 3; p++) {
      assign(p, faces);
    }
    pending.addAll(faces);
  }

  private double[] offset(int p) {
    return new double[] {
      grid[3 * p] - grid[0], grid[3 * p + 1] - grid[1], grid[3 * p + 2] - grid[2]
    };
  }

  private void add(int apex, Triangle seen) {
    List<Triangle> visible = new ArrayList<>(List.of(seen));
    List<Triangle> cone = new ArrayList<>();
    seen.removed = true;
    for (int i = 0; i < visible.size(); i++) {
      Triangle face = visible.get(i);
      for (int edge = 0; edge < 3; edge++) {
        Triangle other = face.neighbours[edge];
        if (!other.removed && other.height(apex) > 0) {
          other.removed = true;
          visible.add(other);
        } else if (!other.removed) {
          int end = face.corners[(edge + 1) % 3];
          cone.add(
              raise(other, other.corners[0] == end ? 0 : other.corners[1] == end ? 1 : 2, apex));
        }
      }
    }
    link(cone);
    // A point that saw a removed face and is still outside sees a face of the cone.
    for (Triangle face : visible) {
      while (face.outside.size() > 0) {
        assign(face.outside.removeLast(), cone);
      }
    }
    pending.addAll(cone);
  }

  /** Returns the triangle from an edge of a face that stays to the apex. */
  private Triangle raise(Triangle kept, int edge, int apex) {
    Triangle raised = new Triangle(kept.corners[(edge + 1) % 3], kept.corners[edge], apex);
    raised.neighbours[0] = kept;
    kept.neighbours[edge] = raised;
    startingAt[raised.corners[0]] = raised;
    return raised;
  }

  private void link(List<Triangle> cone) {
    for (Triangle face : cone) {
      Triangle next = startingAt[face.corners[1]];
      face.neighbours[1] = next;
      next.neighbours[2] = face;
    }
  }

  private void assign(int p, List<Triangle> faces) {
    for (Triangle face : faces) {
      long height = face.height(p);
      if (height > 0) {
        face.outside.add(p);
        if (p < pointCount && (face.farthest < 0 || height > face.height(face.farthest))) {
          face.farthest = p;
        }
        return;
      }
    }
    enclosed = enclosed < 0 && p >= pointCount ? p - pointCount : enclosed;
  }

  /** A face of the hull; neighbour i is across the edge that starts at corner i. */
  private final class Triangle {
    final int[] corners;
    final Triangle[] neighbours = new Triangle[3];
    final IntList outside = new IntList(0);
    final long[] normal = new long[3];
    int farthest = -1;
    boolean removed;

    Triangle(int a, int b, int c) {
      corners = new int[] {a, b, c};
      for (int axis = 0; axis < 3; axis++) {
        int x = (axis + 1) % 3;
        int y = (axis + 2) % 3;
        normal[axis] = step(b, x) * step(c, y) - step(b, y) * step(c, x);
      }
    }

    long height(int p) {
      return normal[0] * step(p, 0) + normal[1] * step(p, 1) + normal[2] * step(p, 2);
    }

    private long step(int p, int axis) {
      return (long) grid[3 * p + axis] - grid[3 * corners[0] + axis];
    }
  }
}
