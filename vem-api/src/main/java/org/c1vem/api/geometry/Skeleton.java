package org.c1vem.api.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The edges and faces of a polygon or polyhedron, each in the order that its coordinates fix. */
final class Skeleton {
  private final List<Polytope> edges;
  private final List<Polytope> faces;
  private final int[][] facetVertices;
  private final int[][] faceEdges;
  private final int[] faceTurns;

  Skeleton(double[][] vertices, int[][] loops) {
    int n = vertices.length;
    List<Polytope> edgeList = new ArrayList<>();
    List<Polytope> faceList = new ArrayList<>();
    facetVertices = new int[loops.length == 0 ? n : loops.length][];
    faceEdges = new int[loops.length][];
    faceTurns = new int[loops.length];
    for (int v = 0; loops.length == 0 && v < n; v++) {
      facetVertices[v] = canonical(vertices, new int[] {v, (v + 1) % n});
      edgeList.add(Polytope.part(vertices, facetVertices[v]));
    }
    Map<Integer, Integer> edgeIndex = new HashMap<>();
    for (int f = 0; f < loops.length; f++) {
      int[] loop = loops[f];
      int[] ordered = canonical(vertices, loop);
      int[] loopEdges = new int[loop.length];
      int start = 0;
      for (int i = 0; i < loop.length; i++) {
        int a = loop[i];
        int b = loop[(i + 1) % loop.length];
        Integer known = edgeIndex.putIfAbsent(Math.min(a, b) * n + Math.max(a, b), edgeList.size());
        loopEdges[i] = known == null ? edgeList.size() : known;
        if (known == null) {
          edgeList.add(Polytope.part(vertices, canonical(vertices, new int[] {a, b})));
        }
        start = a == ordered[0] ? i : start;
      }
      boolean forward = loop[(start + 1) % loop.length] == ordered[1];
      faceTurns[f] = forward ? 1 : -1;
      facetVertices[f] = ordered;
      faceEdges[f] = new int[loop.length];
      for (int i = 0; i < loop.length; i++) {
        faceEdges[f][i] =
            loopEdges[Math.floorMod(forward ? start + i : start - i - 1, loop.length)];
      }
      faceList.add(Polytope.part(vertices, ordered));
    }
    edges = List.copyOf(edgeList);
    faces = List.copyOf(faceList);
  }

  /** Starts a loop at its lexicographically least vertex, heading for the lesser neighbour. */
  static int[] canonical(double[][] vertices, int[] loop) {
    int n = loop.length;
    int start = 0;
    for (int i = 1; i < n; i++) {
      start = precedes(vertices[loop[i]], vertices[loop[start]]) ? i : start;
    }
    int step =
        precedes(vertices[loop[(start + 1) % n]], vertices[loop[(start + n - 1) % n]]) ? 1 : n - 1;
    int[] ordered = new int[n];
    for (int i = 0; i < n; i++) {
      ordered[i] = loop[(start + i * step) % n];
    }
    return ordered;
  }

  private static boolean precedes(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] != b[i]) {
        return a[i] < b[i];
      }
    }
    return false;
  }

  List<Polytope> entities(int dimension) {
    return dimension == 1 ? edges : faces;
  }

  int[] facetEntities(int facet, int dimension) {
    return dimension == 0 ? facetVertices[facet] : faceEdges[facet];
  }

  /** Returns 1 if a face's own vertex order turns as the polyhedron lists it, else −1. */
  int faceTurn(int face) {
    return faceTurns[face];
  }
}
