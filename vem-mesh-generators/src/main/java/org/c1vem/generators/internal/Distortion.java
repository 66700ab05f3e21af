package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;

/** Makes a grid of convex cells irregular, keeping its boundary and keeping its faces planar. */
final class Distortion {
  private Distortion() {}

  /**
   * Pushes the middle of the side between each cell and the next one halfway to the next one's
   * centre, so that all cells but the first of each row are not convex.
   */
  static MutableMesh dent(MutableMesh mesh) {
    double[][] centres =
        mesh.cells.stream().map(cell -> mesh.polytope(cell).centroid()).toArray(double[][]::new);
    for (int c = 1; c < centres.length; c++) {
      int[][] before = mesh.cells.get(c - 1);
      int[][] cell = mesh.cells.get(c);
      int[] shared = sharedSide(mesh.dimension, cell, before);
      if (shared.length > 0) {
        int tip = mesh.addVertex(Loops.mean(Loops.mean(mesh.points(shared)), centres[c]));
        mesh.cells.set(c, raise(cell, shared, tip));
        mesh.cells.set(c - 1, raise(before, Loops.reversed(shared), tip));
      }
    }
    return mesh;
  }

  private static int[] sharedSide(int dimension, int[][] cell, int[][] other) {
    for (int[] side : dimension == 2 ? Loops.edges(cell[0]) : List.of(cell)) {
      if (Arrays.stream(other).anyMatch(face -> Loops.containsAll(face, side))) {
        return side;
      }
    }
    return new int[0];
  }

  /** Replaces a side by the edges or triangles that join its outline to a tip. */
  private static int[][] raise(int[][] cell, int[] side, int tip) {
    if (side.length == 2) {
      return new int[][] {Loops.append(Loops.path(cell[0], side[1], side[0]), tip)};
    }
    List<int[]> faces = new ArrayList<>(Arrays.asList(cell));
    faces.removeIf(face -> Loops.containsAll(face, side));
    Loops.edges(side).forEach(edge -> faces.add(Loops.append(edge, tip)));
    return faces.toArray(int[][]::new);
  }

  /**
   * Moves at random the inner vertices whose cells have quadrilateral faces only, and cuts the
   * faces that this would warp in two.
   */
  static MutableMesh perturb(MutableMesh mesh, ConvexDomain region, Random random) {
    double[] room = new double[mesh.vertices.size()];
    Arrays.fill(room, Double.POSITIVE_INFINITY);
    for (int[][] cell : mesh.cells) {
      for (int[] loop : cell) {
        double free = mesh.dimension == 3 && loop.length > 4 ? 0 : mesh.shortestEdge(cell);
        Arrays.stream(loop).forEach(v -> room[v] = Math.min(room[v], free));
      }
    }
    BitSet moved = new BitSet();
    for (int v = 0; v < room.length; v++) {
      double[] point = mesh.vertex(v);
      double amplitude =
          Math.min(0.3 * room[v], region.depth(region.toLocal(point))) / mesh.dimension;
      if (amplitude > 1e-6) {
        Arrays.setAll(point, i -> point[i] + amplitude * (2 * random.nextDouble() - 1));
        moved.set(v);
      }
    }
    if (mesh.dimension == 3) {
      mesh.cells.replaceAll(
          cell ->
              Arrays.stream(cell)
                  .flatMap(face -> halves(face, moved).stream())
                  .toArray(int[][]::new));
    }
    return mesh;
  }

  private static List<int[]> halves(int[] face, BitSet moved) {
    if (face.length == 3 || Arrays.stream(face).noneMatch(moved::get)) {
      return List.of(face);
    }
    // Both cells of the face choose the diagonal from its lowest vertex.
    int low = IntStream.of(face).min().orElseThrow();
    int opposite = Loops.at(face, Loops.indexOf(face, low) + 2);
    return List.of(Loops.path(face, low, opposite), Loops.path(face, opposite, low));
  }
}
