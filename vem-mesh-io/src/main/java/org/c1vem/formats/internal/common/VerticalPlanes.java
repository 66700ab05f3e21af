package org.c1vem.formats.internal.common;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Lays a mesh of polygons that lies in an x–z or y–z plane into the x–y plane. */
public final class VerticalPlanes {
  /** How much a constant coordinate may vary, over the mesh's size: a float's 2⁻²³. */
  private static final double LEVEL = 1e-7;

  private VerticalPlanes() {}

  /** Returns any other mesh as it is, and so leaves every fault for the host to name. */
  public static MeshData laidFlat(MeshData data) {
    List<double[]> vertices = data.vertices();
    if (!data.polyhedra().isEmpty() || vertices.stream().anyMatch(x -> x.length != 3)) {
      return data;
    }
    BitSet used = new BitSet();
    for (int[] polygon : data.polygons()) {
      Arrays.stream(polygon).filter(v -> v >= 0 && v < vertices.size()).forEach(used::set);
    }
    int normal = constantAxis(() -> used.stream().mapToObj(vertices::get));
    if (normal != 0 && normal != 1) {
      return data;
    }
    MeshData flat = new MeshData(data.source());
    vertices.forEach(x -> flat.addVertex(x[1 - normal], x[2]));
    data.polygons().forEach(flat::addPolygon);
    data.sides().forEach((label, sides) -> sides.forEach(side -> flat.addSide(label, side)));
    for (MeshData.CurvedSide side : data.curvedSides()) {
      flat.addCurvedSide(
          side.vertices(),
          Arrays.stream(side.nodes())
              .map(x -> new double[] {x[1 - normal], x[2]})
              .toArray(double[][]::new));
    }
    data.notes().forEach(flat::addNote);
    if (data.isConforming()) {
      flat.setConforming();
    }
    String plane = normal == 0 ? "x" : "y";
    flat.addNote(
        Messages.format(
            "the mesh lies in the plane %s = %s: the file's %s and z are taken as x and y",
            plane, vertices.get(used.nextSetBit(0))[normal], normal == 0 ? "y" : "x"));
    return flat;
  }

  /** Returns the last axis along which points in space do not vary, or -1. */
  public static int constantAxis(Supplier<Stream<double[]>> points) {
    double[] extents = new double[3];
    double[] roundOff = new double[3];
    for (int i = 0; i < 3; i++) {
      int axis = i;
      DoubleSummaryStatistics range = points.get().mapToDouble(x -> x[axis]).summaryStatistics();
      extents[i] = range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
      roundOff[i] = 4 * Math.ulp(range.getMax());
    }
    int axis = 2;
    while (axis >= 0 && extents[axis] > LEVEL * Vectors.norm(extents) + roundOff[axis]) {
      axis--;
    }
    return axis;
  }
}
