package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.jspecify.annotations.Nullable;

/** A triangulation that flips keep Delaunay, but for its boundary edges, which stay. */
final class DelaunayMesh {
  final MutableMesh mesh = new MutableMesh(2);

  /** Half-edge 3t + i of triangle t starts at corner[3t + i]; its twin is −1 on the boundary. */
  final int[] corner;

  final int[] twin;
  int halfEdges;

  /** The triangles that have been made or changed, if someone wants to know. */
  @Nullable IntList changed;

  private final IntList stack = new IntList();

  DelaunayMesh(int capacity) {
    corner = new int[3 * capacity];
    twin = new int[3 * capacity];
  }

  /** Starts from counter-clockwise triangles. */
  void addAll(List<int[]> triangles) {
    Map<Long, Integer> halfEdgeKeys = new HashMap<>();
    for (int[] triangle : triangles) {
      set(halfEdges, triangle[0], triangle[1], triangle[2], -1);
      for (int i = 0; i < 3; i++) {
        int to = Loops.at(triangle, i + 1);
        halfEdgeKeys.put(Loops.halfEdge(triangle[i], to), halfEdges);
        link(halfEdges++, halfEdgeKeys.getOrDefault(Loops.halfEdge(to, triangle[i]), -1));
      }
    }
    legalizeAll();
  }

  void legalizeAll() {
    for (int h = 0; h < halfEdges; h++) {
      legalize(h);
    }
  }

  /** Puts a vertex into a half-edge on the boundary. */
  void splitBoundary(int h, int v) {
    int from = corner[h];
    int to = end(h);
    int apex = corner[previous(h)];
    int[] outside = {twin[next(h)], twin[previous(h)]};
    int first = h - h % 3;
    int second = halfEdges;
    halfEdges += 3;
    set(first, apex, from, v, outside[1]);
    set(second, to, apex, v, outside[0]);
    link(first + 1, -1);
    link(second + 2, -1);
    link(first + 2, second + 1);
    legalize(first);
    legalize(second);
  }

  /** Joins the boundary to the first inner point. Every spoke is then checked once. */
  void fan(int outer) {
    halfEdges = 3 * outer;
    for (int t = 0; t < outer; t++) {
      set(3 * t, t, (t + 1) % outer, outer, -1);
      link(3 * t + 1, 3 * ((t + 1) % outer) + 2);
    }
    legalizeAll();
  }

  int insert(int v, int start) {
    int h = start;
    for (int passed = 0; passed < 3; h = next(h)) {
      boolean beyond = twin[h] >= 0 && isRightOf(h, v);
      h = beyond ? twin[h] : h;
      passed = beyond ? 1 : passed + 1;
    }
    int[] from = {corner[h], end(h), corner[previous(h)]};
    int[] outside = {twin[h], twin[next(h)], twin[previous(h)]};
    int[] base = {h - h % 3, halfEdges, halfEdges + 3};
    halfEdges += 6;
    for (int i = 0; i < 3; i++) {
      set(base[i], from[i], from[(i + 1) % 3], v, outside[i]);
      link(base[i] + 1, base[(i + 1) % 3] + 2);
    }
    Arrays.stream(base).forEach(this::legalize);
    return base[0];
  }

  boolean isRightOf(int h, int v) {
    return Segments.orient(mesh.vertex(corner[h]), mesh.vertex(end(h)), mesh.vertex(v)) < 0;
  }

  /** Lawson's flips, from one half-edge outwards. */
  void legalize(int first) {
    stack.add(first);
    while (stack.size() > 0) {
      int h = stack.removeLast();
      int g = twin[h];
      if (g < 0) {
        continue;
      }
      int a = corner[h];
      int b = corner[g];
      int p = corner[previous(h)];
      int q = corner[previous(g)];
      if (isIllegal(mesh.vertex(a), mesh.vertex(b), mesh.vertex(p), mesh.vertex(q))) {
        int[] outside = {twin[next(g)], twin[previous(h)], twin[previous(g)], twin[next(h)]};
        int left = h - h % 3;
        int right = g - g % 3;
        set(left, a, q, p, outside[0]);
        link(left + 2, outside[1]);
        set(right, q, b, p, outside[2]);
        link(right + 1, outside[3]);
        link(left + 1, right + 2);
        for (int outer : new int[] {left, left + 2, right, right + 1}) {
          stack.add(outer);
        }
      }
    }
  }

  /** The in-circle test: the angles opposite ab add up to over π if their sum's sine is < 0. */
  private static boolean isIllegal(double[] a, double[] b, double[] p, double[] q) {
    double cosP = (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]);
    double cosQ = (a[0] - q[0]) * (b[0] - q[0]) + (a[1] - q[1]) * (b[1] - q[1]);
    double sinP = Segments.orient(p, a, b);
    double sinQ = Segments.orient(q, b, a);
    double scale = (Math.abs(cosP) + Math.abs(sinP)) * (Math.abs(cosQ) + Math.abs(sinQ));
    return sinP * cosQ + cosP * sinQ < -1e-12 * scale;
  }

  private void set(int h, int a, int b, int c, int outside) {
    corner[h] = a;
    corner[h + 1] = b;
    corner[h + 2] = c;
    if (changed != null) {
      changed.add(h / 3);
    }
    link(h, outside);
  }

  private void link(int h, int other) {
    twin[h] = other;
    if (other >= 0) {
      twin[other] = h;
    }
  }

  int end(int h) {
    return corner[next(h)];
  }

  static int previous(int h) {
    return next(next(h));
  }

  static int next(int h) {
    return h % 3 == 2 ? h - 2 : h + 1;
  }

  /** Lists the triangles by their last vertex, so that neighbours are close in the list. */
  void listInOrder() {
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
