package org.c1vem.mesh.internal.generators;

import java.util.Arrays;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.mesh.internal.drafting.Draft;
import org.c1vem.mesh.internal.drafting.Loops;

/**
 * The Delaunay triangles of evenly spaced boundary points and relaxed random inner points, by
 * insertion and flips. The boundary is given, not found, so points on a side that round-off puts
 * slightly inside make no slivers, and b + 2i − 2 is exactly the number of triangles.
 */
final class Delaunay {
  private static final int LLOYD_STEPS = 8;

  private final Draft mesh = new Draft(2);

  /** Half-edge 3t + i of triangle t starts at corner[3t + i]; its twin is −1 on the boundary. */
  private final int[] corner;

  private final int[] twin;
  private int halfEdges;
  private int[] stack = new int[64];

  private Delaunay(int triangles) {
    corner = new int[3 * triangles];
    twin = new int[3 * triangles];
  }

  /** Returns a mesh in the region's local coordinates. */
  static Draft mesh(Region region, int triangles, Random random, int threads) {
    if (triangles < region.corners.length) {
      throw new InvalidInputException(
          "mesh 'delaunay:"
              + triangles
              + "' needs at least "
              + region.corners.length
              + " cells, one for each side of the domain");
    }
    double[] rim = boundaryPoints(region, triangles);
    int outer = rim.length / 3;
    int inner = (triangles + 2 - outer) / 2;
    double[] points = Arrays.copyOf(rim, 3 * (outer + inner));
    System.arraycopy(
        SeedTree.sorted(region.sample(inner, random)), 0, points, rim.length, 3 * inner);
    new VoronoiDiagram(region, points, threads).relax(LLOYD_STEPS, outer);
    Delaunay triangulation = new Delaunay(triangles);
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

  private static double[] boundaryPoints(Region region, int triangles) {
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
        System.arraycopy(
            Loops.between(corners[s], corners[(s + 1) % sides], (double) i / parts[s]),
            0,
            points,
            3 * at++,
            2);
      }
    }
    return points;
  }

  /** Joins the boundary to the first inner point. Every spoke is then checked once. */
  private void fan(int outer) {
    halfEdges = 3 * outer;
    for (int t = 0; t < outer; t++) {
      set(3 * t, t, (t + 1) % outer, outer, -1);
      link(3 * t + 1, 3 * ((t + 1) % outer) + 2);
    }
    for (int h = 0; h < halfEdges; h++) {
      legalize(h);
    }
  }

  private int insert(int v, int start) {
    int h = start;
    for (int passed = 0; passed < 3; h = next(h)) {
      boolean beyond = twin[h] >= 0 && isRightOf(h, v);
      h = beyond ? twin[h] : h;
      passed = beyond ? 1 : passed + 1;
    }
    int[] from = {corner[h], corner[next(h)], corner[next(next(h))]};
    int[] outside = {twin[h], twin[next(h)], twin[next(next(h))]};
    int[] base = {h - h % 3, halfEdges, halfEdges + 3};
    halfEdges += 6;
    for (int i = 0; i < 3; i++) {
      set(base[i], from[i], from[(i + 1) % 3], v, outside[i]);
      link(base[i] + 1, base[(i + 1) % 3] + 2);
    }
    Arrays.stream(base).forEach(this::legalize);
    return base[0];
  }

  private boolean isRightOf(int h, int v) {
    return Loops.cross(mesh.vertex(corner[h]), mesh.vertex(corner[next(h)]), mesh.vertex(v)) < 0;
  }

  /** Lawson's flips, from one half-edge outwards. */
  private void legalize(int first) {
    int size = 0;
    stack[size++] = first;
    while (size > 0) {
      int h = stack[--size];
      int g = twin[h];
      if (g < 0) {
        continue;
      }
      int a = corner[h];
      int b = corner[g];
      int p = corner[next(next(h))];
      int q = corner[next(next(g))];
      if (isIllegal(mesh.vertex(a), mesh.vertex(b), mesh.vertex(p), mesh.vertex(q))) {
        int[] outside = {twin[next(g)], twin[next(next(h))], twin[next(next(g))], twin[next(h)]};
        int left = h - h % 3;
        int right = g - g % 3;
        set(left, a, q, p, outside[0]);
        link(left + 2, outside[1]);
        set(right, q, b, p, outside[2]);
        link(right + 1, outside[3]);
        link(left + 1, right + 2);
        stack = size + 4 > stack.length ? Arrays.copyOf(stack, 2 * stack.length) : stack;
        for (int rim : new int[] {left, left + 2, right, right + 1}) {
          stack[size++] = rim;
        }
      }
    }
  }

  /** The angles that face the edge ab add up to clearly more than π, so their sum's sine is < 0. */
  private static boolean isIllegal(double[] a, double[] b, double[] p, double[] q) {
    double cosP = (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]);
    double cosQ = (a[0] - q[0]) * (b[0] - q[0]) + (a[1] - q[1]) * (b[1] - q[1]);
    double sinP = Loops.cross(p, a, b);
    double sinQ = Loops.cross(q, b, a);
    double scale = (Math.abs(cosP) + Math.abs(sinP)) * (Math.abs(cosQ) + Math.abs(sinQ));
    return sinP * cosQ + cosP * sinQ < -1e-12 * scale;
  }

  private void set(int h, int a, int b, int c, int outside) {
    corner[h] = a;
    corner[h + 1] = b;
    corner[h + 2] = c;
    link(h, outside);
  }

  private void link(int h, int other) {
    twin[h] = other;
    if (other >= 0) {
      twin[other] = h;
    }
  }

  private static int next(int h) {
    return h % 3 == 2 ? h - 2 : h + 1;
  }

  /** Lists the triangles by their last vertex, so that neighbours are close in the list. */
  private void listInOrder() {
    long[] keys = new long[halfEdges / 3];
    Arrays.setAll(
        keys,
        t ->
            (long) Math.max(corner[3 * t], Math.max(corner[3 * t + 1], corner[3 * t + 2])) << 32
                | t);
    Arrays.sort(keys);
    for (long key : keys) {
      mesh.addCell(Arrays.copyOfRange(corner, 3 * (int) key, 3 * (int) key + 3));
    }
  }
}
