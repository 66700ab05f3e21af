package org.c1vem.formats.internal.common;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;

/** Tells the surface of a solid from a plane mesh. */
public final class SurfaceMeshes {
  /** Well above what rounded coordinates add to a plane, beside its size. */
  private static final double THICKNESS = 1e-3;

  private SurfaceMeshes() {}

  /** Returns whether there are only polygons, and they lie in no one plane. */
  public static boolean isBare(MeshData data) {
    if (data.polygons().isEmpty()
        || !data.polyhedra().isEmpty()
        || data.vertices().stream().allMatch(x -> x.length < 3 || x[2] == 0)) {
      return false;
    }
    double[] origin = data.vertices().get(data.polygons().get(0)[0]);
    List<double[]> rays =
        data.polygons().stream()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .mapToObj(v -> Vectors.minus(data.vertices().get(v), origin))
            .toList();
    Comparator<double[]> byLength = Comparator.comparingDouble(Vectors::norm);
    double[] longest = rays.stream().max(byLength).orElseThrow();
    double[] normal =
        rays.stream().map(ray -> Vectors.cross(longest, ray)).max(byLength).orElseThrow();
    double least = THICKNESS * Vectors.norm(longest) * Vectors.norm(normal);
    return rays.stream().anyMatch(ray -> Math.abs(Vectors.dot(ray, normal)) > least);
  }
}
