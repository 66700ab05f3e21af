package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cuts the convex cells of a mesh into simplices. A box is cut from its lowest vertex, into d!. Any
 * other cell or face is cut round its centre, as a corner may be almost in line with a side.
 */
final class SimplexSplitter {
  private final MutableMesh mesh;

  /** By the polygon's sorted vertices, so that both cells of a face cut it alike. */
  private final Map<List<Integer>, List<int[]>> triangles = new HashMap<>();

  private SimplexSplitter(MutableMesh mesh) {
    this.mesh = mesh;
  }

  static MutableMesh of(MutableMesh mesh) {
    SimplexSplitter cutter = new SimplexSplitter(mesh);
    List<int[][]> cells = List.copyOf(mesh.cells);
    mesh.cells.clear();
    for (int[][] cell : cells) {
      (mesh.dimension == 2 ? cutter.cutPolygon(cell[0]) : cutter.cutPolyhedron(cell))
          .forEach(mesh::addSimplex);
    }
    return mesh;
  }

  private List<int[]> cutPolygon(int[] loop) {
    return cone(Loops.edges(loop), apex(loop, loop.length == 3 || isParallelogram(loop)));
  }

  private List<int[]> cutPolyhedron(int[][] cell) {
    List<int[]> surface = new ArrayList<>();
    for (int[] face : cell) {
      List<Integer> key = Loops.key(face);
      // A face has two cells at most, so the second need not leave it in the table.
      List<int[]> parts = triangles.remove(key);
      if (parts == null) {
        parts = cutPolygon(face);
        triangles.put(key, parts);
      }
      surface.addAll(parts);
    }
    int[] corners = Loops.vertices(cell);
    boolean box = cell.length == 6 && Arrays.stream(cell).allMatch(this::isParallelogram);
    return cone(surface, apex(corners, corners.length == 4 || box));
  }

  private int apex(int[] corners, boolean atCorner) {
    return atCorner
        ? Arrays.stream(corners).min().orElseThrow()
        : mesh.addVertex(Loops.mean(mesh.points(corners)));
  }

  private static List<int[]> cone(List<int[]> bases, int apex) {
    return bases.stream()
        .filter(base -> !Loops.contains(base, apex))
        .map(base -> Loops.append(base, apex))
        .toList();
  }

  private boolean isParallelogram(int[] loop) {
    double[][] p = mesh.points(loop);
    return p.length == 4
        && Vectors.distance(Loops.mean(p[0], p[2]), Loops.mean(p[1], p[3]))
            < 1e-3 * mesh.shortestEdge(new int[][] {loop});
  }
}
