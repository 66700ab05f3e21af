package org.c1vem.generators.internal.refinement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Vectors;

/** Cuts into triangles the faces that moving vertices will warp, alike in both their cells. */
final class WarpedFaceSplitter {
  /** A warp below this fraction of a face's size is none. */
  private static final double FLAT = 1e-9;

  private final MutableMesh mesh;
  private final Function<int[], double[][]> movedPoints;
  private final Map<List<Integer>, List<int[]>> parts = new HashMap<>();

  /** The mesh's own vertices have not moved yet. */
  WarpedFaceSplitter(MutableMesh mesh, Function<int[], double[][]> movedPoints) {
    this.mesh = mesh;
    this.movedPoints = movedPoints;
  }

  void splitFaces(int cell) {
    for (int[] face : mesh.cells.get(cell)) {
      if (face.length > 3 && !parts.containsKey(FaceSplitter.key(face))) {
        List<int[]> pieces = willWarp(face) ? triangles(face) : List.of(face);
        parts.put(FaceSplitter.key(face), pieces);
        parts.put(
            FaceSplitter.key(Loops.reversed(face)), pieces.stream().map(Loops::reversed).toList());
      }
    }
    mesh.cells.set(
        cell,
        Arrays.stream(mesh.cells.get(cell))
            .flatMap(face -> parts(face).stream())
            .toArray(int[][]::new));
  }

  /** Returns what a face of a treated cell has become. */
  List<int[]> parts(int[] face) {
    return parts.getOrDefault(FaceSplitter.key(face), List.of(face));
  }

  private boolean willWarp(int[] face) {
    double[][] after = movedPoints.apply(face);
    double size = Math.sqrt(Vectors.norm(Loops.normal(after)));
    return warp(after) > 2 * warp(mesh.points(face)) + FLAT * size + 16 * Loops.resolution(after);
  }

  private static double warp(double[][] face) {
    double[] normal = Loops.unitNormal(face);
    return Arrays.stream(face)
        .mapToDouble(x -> Math.abs(Vectors.dot(normal, Vectors.minus(x, face[0]))))
        .max()
        .orElseThrow();
  }

  private List<int[]> triangles(int[] face) {
    double[][] points = mesh.points(face);
    return PolygonTriangulation.conforming(Loops.flatten(points, Loops.unitNormal(points)), face)
        .orElseThrow(
            () ->
                Splitter.refusal(
                    points[0],
                    "a face that the true boundary bends cannot be split into triangles"));
  }
}
