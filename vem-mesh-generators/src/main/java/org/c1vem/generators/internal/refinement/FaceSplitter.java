package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Splits the sides of polyhedra by one rule, so that both cells of a side agree: a triangle into
 * four, another convex polygon into a quadrilateral at each corner, and any other into triangles.
 */
final class FaceSplitter {
  /**
   * A side and its parts. Unless the side is not convex, part i is at corner i, middle i follows
   * corner i, and a triangle has its middle part last and no centre.
   */
  record Split(int[] corners, int[] middles, int centre, List<FlatSide> parts) {}

  private final Splitter splitter;
  private final MutableMesh mesh;
  private final Map<List<Integer>, List<int[]>> children = new HashMap<>();

  FaceSplitter(Splitter splitter) {
    this.splitter = splitter;
    mesh = splitter.mesh;
  }

  /** Returns the faces that some faces have become. */
  List<int[]> leaves(List<int[]> faces) {
    List<int[]> leaves = new ArrayList<>();
    for (int[] face : faces) {
      List<int[]> parts = children.get(key(face));
      leaves.addAll(parts == null ? List.of(face) : leaves(parts));
    }
    return leaves;
  }

  static List<Integer> key(int[] face) {
    int first = Loops.indexOf(face, Arrays.stream(face).min().orElseThrow());
    List<Integer> key = new ArrayList<>(face.length);
    for (int i = 0; i < face.length; i++) {
      key.add(Loops.at(face, first + i));
    }
    return key;
  }

  /** Splits a side of one face. */
  Split split(FlatSide side, double straight) {
    int[] corners = side.corners();
    int n = corners.length;
    double[][] flat = Loops.flatten(mesh.points(corners), normal(side));
    int[] middles = {};
    int centre = -1;
    List<int[]> loops = new ArrayList<>();
    if (isConvex(flat)) {
      middles = new int[n];
      Arrays.setAll(middles, i -> splitter.midpoint(side.edge(i)));
      centre = n == 3 ? -1 : mesh.addVertex(Loops.mean(mesh.points(corners)));
      int[] perimeter = splitter.expand(side.perimeter());
      for (int i = 0; i < n; i++) {
        int[] path = Loops.path(perimeter, Loops.at(middles, i - 1), middles[i]);
        loops.add(n == 3 ? path : Loops.append(path, centre));
      }
      if (n == 3) {
        loops.add(middles);
      }
    } else {
      for (int[] triangle : PolygonTriangulation.of(flat)) {
        List<Integer> loop = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
          boolean onPerimeter = Loops.at(triangle, i + 1) == (triangle[i] + 1) % n;
          int[] path = side.edge(triangle[i]);
          Arrays.stream(path, 0, onPerimeter ? path.length - 1 : 1).forEach(loop::add);
        }
        loops.add(Loops.of(loop));
      }
    }
    int[] face = side.faces().get(0);
    children.put(key(face), loops);
    children.put(key(Loops.reversed(face)), loops.stream().map(Loops::reversed).toList());
    return new Split(
        corners,
        middles,
        centre,
        loops.stream().map(loop -> FlatSide.of(splitter, List.of(loop), straight)).toList());
  }

  /** Finds in a side of several faces the parts that the rule makes, if they are there. */
  @Nullable Split recognize(FlatSide side, double straight) {
    int[] corners = side.corners();
    int n = corners.length;
    if (n < 3) {
      return null;
    }
    int[] middles = new int[n];
    Arrays.setAll(
        middles,
        i -> nearest(side.edge(i), Loops.mean(mesh.points(corners[i], Loops.at(corners, i + 1)))));
    int[] vertices =
        side.faces().stream().map(splitter::expand).flatMapToInt(Arrays::stream).toArray();
    int centre = n == 3 ? -1 : nearest(vertices, Loops.mean(mesh.points(corners)));
    double[] normal = normal(side);
    List<FlatSide> parts = new ArrayList<>();
    int found = 0;
    for (int i = 0; i < (n == 3 ? 4 : n); i++) {
      int[] part = i == n ? middles : new int[] {Loops.at(middles, i - 1), corners[i], middles[i]};
      int[] outline = n == 3 ? part : Loops.append(part, centre);
      List<int[]> faces =
          side.faces().stream().filter(face -> holds(outline, face, normal)).toList();
      FlatSide candidate = FlatSide.of(splitter, faces, straight);
      if (candidate.corners().length != outline.length
          || !Loops.containsAll(candidate.corners(), outline)) {
        return null;
      }
      parts.add(candidate);
      found += faces.size();
    }
    return found == side.faces().size() ? new Split(corners, middles, centre, parts) : null;
  }

  private boolean holds(int[] outline, int[] face, double[] normal) {
    int n = outline.length;
    double[][] points = Arrays.copyOf(mesh.points(outline), n + 1);
    points[n] = Loops.mean(mesh.points(face));
    double[][] flat = Loops.flatten(points, normal);
    for (int i = 0; i < n; i++) {
      if (!(Segments.orient(flat[i], flat[(i + 1) % n], flat[n]) > 0)) {
        return false;
      }
    }
    return true;
  }

  private int nearest(int[] vertices, double[] point) {
    return Arrays.stream(vertices)
        .boxed()
        .min(Comparator.comparingDouble(v -> Vectors.distance(mesh.vertex(v), point)))
        .orElseThrow();
  }

  private double[] normal(FlatSide side) {
    return Loops.unitNormal(mesh.points(side.corners()));
  }

  private static boolean isConvex(double[][] flat) {
    for (int i = 0; i < flat.length; i++) {
      if (Segments.orient(flat[i], flat[(i + 1) % flat.length], flat[(i + 2) % flat.length]) <= 0) {
        return false;
      }
    }
    return true;
  }
}
