package org.c1vem.generators.internal.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cuts a mesh of polyhedra by each plane in which a jump or a steep contour lies, from wall to
 * wall.
 */
public final class PlaneCutter {
  /**
   * A contour is flat if it is within this share of a cell's diameter, which leaves 10⁴ for
   * round-off in its points.
   */
  private static final double FLAT = 1e-7;

  /**
   * A vertex this near a plane, relative to its shortest edge, is taken to be on it. Thinner cells
   * would lose half their digits.
   */
  private static final double ON_PLANE = 1e-3;

  private record Plane(double[] point, double[] normal) {
    double height(double[] x) {
      return Vectors.dot(normal, Vectors.minus(x, point));
    }
  }

  private final MutableMesh mesh;
  private final Plane plane;
  private final int[] sides;
  private final Map<Long, Integer> crossings = new HashMap<>();

  private PlaneCutter(MutableMesh mesh, Plane plane) {
    this.mesh = mesh;
    this.plane = plane;
    sides = mesh.vertices.stream().mapToInt(x -> plane.height(x) > 0 ? 1 : -1).toArray();
    for (int[][] cell : mesh.cells) {
      for (int[] face : cell) {
        for (int[] edge : Loops.edges(face)) {
          double height = Math.abs(plane.height(mesh.vertex(edge[0])));
          // The edge is short, or nearly in the plane, only beside other cuts.
          if (height < ON_PLANE * Math.abs(plane.height(mesh.vertex(edge[1])))
              || height < FLAT * mesh.distance(edge[0], edge[1])) {
            sides[edge[0]] = 0;
          }
        }
      }
    }
  }

  /** Cuts in place, as far as a count of cells allows, and returns whether the mesh has changed. */
  public static boolean cut(MutableMesh mesh, Contours contours, int mostCells) {
    int before = mesh.cells.size();
    List<List<Plane>> found = new ArrayList<>(Collections.nCopies(before, List.of()));
    Parallel.forEach(
        before,
        Runtime.getRuntime().availableProcessors(),
        c -> found.set(c, planes(mesh, mesh.cells.get(c), contours)));
    double size =
        Math.sqrt(
            mesh.vertices.stream()
                .mapToDouble(x -> Math.pow(Vectors.distance(x, mesh.vertex(0)), 2))
                .max()
                .orElseThrow());
    List<Plane> done = new ArrayList<>();
    for (Plane plane : found.stream().flatMap(List::stream).toList()) {
      if (mesh.cells.size() < mostCells
          && done.stream()
              .noneMatch(
                  other ->
                      Math.abs(other.height(plane.point)) < FLAT * size
                          && Vectors.norm(Vectors.cross(other.normal, plane.normal)) < ON_PLANE)) {
        done.add(plane);
        new PlaneCutter(mesh, plane).cutAll();
      }
    }
    return mesh.cells.size() > before;
  }

  /**
   * Two chords that meet at an edge span a plane. It counts if the contour passes through their
   * middle too.
   */
  private static List<Plane> planes(MutableMesh mesh, int[][] cell, Contours contours) {
    double[][] vertices = mesh.points(Loops.vertices(cell));
    if (!contours.mayHide().test(vertices)) {
      return List.of();
    }
    double diameter = Loops.diameter(vertices);
    List<Contours.Chord> chords =
        Arrays.stream(cell)
            .flatMap(face -> contours.across(mesh.points(face), Vectors.mean(vertices)).stream())
            .toList();
    List<Plane> planes = new ArrayList<>();
    for (Contours.Chord a : chords) {
      for (Contours.Chord b : chords) {
        for (List<double[]> ends :
            List.of(
                List.of(b.from().point(), b.to().point()),
                List.of(b.to().point(), b.from().point()))) {
          double[][] triangle = {a.from().point(), a.to().point(), ends.get(1)};
          if (Vectors.distance(triangle[1], ends.get(0)) < FLAT * diameter
              && Vectors.norm(Loops.normal(triangle)) > 0.01 * diameter * diameter) {
            Plane plane = new Plane(Vectors.mean(triangle), Loops.unitNormal(triangle));
            if (contours.passesWithin(
                a.level(), plane.point, Vectors.times(FLAT * diameter, plane.normal))) {
              planes.add(plane);
            }
          }
        }
      }
    }
    return planes;
  }

  /** Leaves the cells as they are if the plane meets one in more than one polygon. */
  private void cutAll() {
    int vertices = mesh.vertices.size();
    List<int[][]> cut = new ArrayList<>();
    for (int[][] cell : mesh.cells) {
      int[] used = Loops.vertices(cell);
      if (Arrays.stream(used).allMatch(v -> sides[v] >= 0)
          || Arrays.stream(used).allMatch(v -> sides[v] <= 0)) {
        cut.add(cell);
        continue;
      }
      for (int side = -1; side <= 1; side += 2) {
        Optional<int[][]> half = half(cell, side);
        if (half.isEmpty()) {
          mesh.vertices.subList(vertices, mesh.vertices.size()).clear();
          return;
        }
        cut.add(half.get());
      }
    }
    mesh.cells.clear();
    mesh.cells.addAll(cut);
  }

  /**
   * Clips each face, and closes the result with the loop of the edges that are left without a
   * partner.
   */
  private Optional<int[][]> half(int[][] cell, int side) {
    List<int[]> faces = new ArrayList<>();
    Set<Long> halfEdges = new HashSet<>();
    for (int[] face : cell) {
      IntStream.Builder kept = IntStream.builder();
      int changes = 0;
      for (int[] edge : Loops.edges(face)) {
        if (sides[edge[0]] != -side) {
          kept.add(edge[0]);
        }
        if (sides[edge[0]] * sides[edge[1]] < 0) {
          kept.add(crossing(Math.min(edge[0], edge[1]), Math.max(edge[0], edge[1])));
          changes++;
        }
      }
      if (changes > 2) {
        return Optional.empty();
      }
      if (Arrays.stream(face).anyMatch(v -> sides[v] == side)) {
        faces.add(kept.build().toArray());
      }
    }
    List<int[]> edges = faces.stream().flatMap(face -> Loops.edges(face).stream()).toList();
    edges.forEach(edge -> halfEdges.add(Loops.halfEdge(edge[0], edge[1])));
    List<int[]> open =
        edges.stream()
            .filter(edge -> !halfEdges.contains(Loops.halfEdge(edge[1], edge[0])))
            .toList();
    Map<Integer, Integer> next = new HashMap<>();
    open.forEach(edge -> next.put(edge[1], edge[0]));
    int[] cap =
        open.isEmpty()
            ? new int[0]
            : IntStream.iterate(open.get(0)[1], v -> next.getOrDefault(v, v))
                .limit(open.size())
                .distinct()
                .toArray();
    faces.add(cap);
    return cap.length >= 3 && cap.length == open.size()
        ? Optional.of(faces.toArray(int[][]::new))
        : Optional.empty();
  }

  private int crossing(int a, int b) {
    double from = plane.height(mesh.vertex(a));
    return crossings.computeIfAbsent(
        Loops.edge(a, b),
        edge ->
            mesh.addVertex(
                Loops.between(
                    mesh.vertex(a), mesh.vertex(b), from / (from - plane.height(mesh.vertex(b))))));
  }
}
