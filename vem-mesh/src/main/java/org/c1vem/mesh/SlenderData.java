package org.c1vem.mesh;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.math.Vectors;

/**
 * Listed cells whose axes have such different units that the repairs' tolerances would merge them.
 */
final class SlenderData {
  private SlenderData() {}

  /** Returns the identity for all other data, and for bad ones, which the checks then report. */
  static AxisScaling scaling(MeshData data) {
    int d = data.polyhedra().isEmpty() ? 2 : 3;
    List<double[]> points = data.vertices();
    // A plane mesh may have a third coordinate, but with one that varies it may stand upright.
    boolean plain =
        !points.isEmpty()
            && points.stream()
                .allMatch(
                    x ->
                        Vectors.isFinite(x)
                            && x.length == points.get(0).length
                            && (x.length == d || (x.length == 3 && x[2] == points.get(0)[2])));
    return plain
        ? AxisScaling.ofSlender(
            BoxTree.boxOf(points.stream().map(x -> Arrays.copyOf(x, d)).toArray(double[][]::new)),
            Tolerances.SLENDER)
        : new AxisScaling(Vectors.ones(d));
  }

  static MeshData scaled(MeshData data, AxisScaling scaling) {
    int d = scaling.factors().length;
    MeshData copy = new MeshData(data.source());
    data.vertices().forEach(x -> copy.addVertex(scaling.apply(Arrays.copyOf(x, d))));
    data.polygons().forEach(copy::addPolygon);
    data.polyhedra().forEach(copy::addPolyhedron);
    data.sides().forEach((label, sides) -> sides.forEach(side -> copy.addSide(label, side)));
    for (MeshData.CurvedSide side : data.curvedSides()) {
      copy.addCurvedSide(
          side.vertices(),
          Arrays.stream(side.nodes())
              .map(x -> scaling.apply(Arrays.copyOf(x, d)))
              .toArray(double[][]::new));
    }
    data.notes().forEach(copy::addNote);
    if (data.isConforming()) {
      copy.setConforming();
    }
    return copy;
  }
}
