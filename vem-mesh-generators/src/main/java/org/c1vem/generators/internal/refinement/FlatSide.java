package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A flat piece of a polyhedron's boundary, made of one or more faces of the mesh.
 *
 * @param faces the faces, as their cells list them
 * @param perimeter the vertices round it, outward; none if the faces do not make a disc
 * @param corners those of them where the perimeter turns
 */
record FlatSide(List<int[]> faces, int[] perimeter, int[] corners) {

  /** Joins faces; {@code straight} is the largest angle that counts as none. */
  static FlatSide of(Splitter splitter, List<int[]> faces, double straight) {
    int[] perimeter =
        faces.size() == 1
            ? splitter.expand(faces.get(0))
            : perimeter(faces.stream().map(splitter::expand).toList());
    double[][] points = splitter.mesh.points(perimeter);
    int n = perimeter.length;
    double[][] edges = new double[n][];
    Arrays.setAll(edges, i -> Vectors.minus(points[(i + 1) % n], points[i]));
    int[] corners =
        IntStream.range(0, n)
            .filter(i -> !areAligned(edges[(i + n - 1) % n], edges[i], straight))
            .map(i -> perimeter[i])
            .toArray();
    return new FlatSide(faces, perimeter, corners);
  }

  /** Groups the faces of a cell that lie in one plane and share edges. */
  static List<FlatSide> all(Splitter splitter, List<int[]> faces, double straight) {
    int[][] loops = faces.stream().map(splitter::expand).toArray(int[][]::new);
    double[][] normals =
        Arrays.stream(loops)
            .map(loop -> Loops.normal(splitter.mesh.points(loop)))
            .toArray(double[][]::new);
    Map<Long, Integer> owners = new HashMap<>();
    for (int f = 0; f < loops.length; f++) {
      for (int i = 0; i < loops[f].length; i++) {
        owners.put(Loops.halfEdge(loops[f][i], Loops.at(loops[f], i + 1)), f);
      }
    }
    List<FlatSide> sides = new ArrayList<>();
    boolean[] taken = new boolean[loops.length];
    for (int first = 0; first < loops.length; first++) {
      List<Integer> group = new ArrayList<>(taken[first] ? List.of() : List.of(first));
      taken[first] = true;
      for (int g = 0; g < group.size(); g++) {
        for (int[] edge : Loops.edges(loops[group.get(g)])) {
          int other = owners.getOrDefault(Loops.halfEdge(edge[1], edge[0]), first);
          if (!taken[other] && areAligned(normals[first], normals[other], straight)) {
            taken[other] = true;
            group.add(other);
          }
        }
      }
      if (!group.isEmpty()) {
        sides.add(of(splitter, group.stream().map(faces::get).toList(), straight));
      }
    }
    return sides;
  }

  private static boolean areAligned(double[] a, double[] b, double angle) {
    double dot = Vectors.dot(a, b);
    return dot > 0 && Vectors.norm(Vectors.cross(a, b)) <= angle * dot;
  }

  private static int[] perimeter(List<int[]> loops) {
    List<int[]> edges = loops.stream().flatMap(loop -> Loops.edges(loop).stream()).toList();
    Set<Long> halfEdgeKeys =
        edges.stream().map(e -> Loops.halfEdge(e[0], e[1])).collect(Collectors.toSet());
    Map<Integer, Integer> next = new LinkedHashMap<>();
    for (int[] edge : edges) {
      if (!halfEdgeKeys.contains(Loops.halfEdge(edge[1], edge[0]))
          && next.put(edge[0], edge[1]) != null) {
        return new int[0];
      }
    }
    int start = next.keySet().stream().findFirst().orElse(-1);
    List<Integer> perimeter = new ArrayList<>();
    for (Integer v = start; next.containsKey(v); v = next.remove(v)) {
      perimeter.add(v);
    }
    return next.isEmpty() ? Loops.of(perimeter) : new int[0];
  }

  /** Returns the vertices from corner i to the next. */
  int[] edge(int i) {
    return Loops.path(perimeter, Loops.at(corners, i), Loops.at(corners, i + 1));
  }
}
