package org.c1vem.formats.internal.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Limits;

/** One piece of a VTK XML file. Reading it gives nothing if it has no cells. */
record VtkPiece(
    VtuDocument document,
    XmlElement piece,
    CellCollector cells,
    ToIntFunction<double[]> numbering) {
  /** The kinds of polygonal data, in the order of their cell data. */
  private static final List<Map.Entry<String, Integer>> KINDS =
      List.of(
          Map.entry("Verts", VtkCells.POLY_VERTEX),
          Map.entry("Lines", VtkCells.POLY_LINE),
          Map.entry("Polys", VtkCells.POLYGON),
          Map.entry("Strips", VtkCells.STRIP));

  Optional<VtkCells> readGrid() {
    int count = piece.integer("NumberOfCells", Limits.COUNT);
    if (count == 0 && piece.all("Cells").isEmpty()) {
      return Optional.empty();
    }
    reserve(count);
    XmlElement lists = piece.only("Cells");
    double[] types = document.values(array(lists, "types"), count);
    VtkCells.reserve(cells, types);
    int[] order = CellOrder.restored(this, types);
    VtkCells target = readPoints(order);
    double[] ends = document.values(array(lists, "offsets"), count);
    double[] connectivity = connectivity(lists, ends);
    IntConsumer polyhedra = null;
    for (int c : order) {
      if (types[c] != VtkCells.POLYHEDRON) {
        target.add(types[c], connectivity, c == 0 ? 0 : ends[c - 1], ends[c]);
        continue;
      }
      if (polyhedra == null) {
        polyhedra =
            lists.named("polyhedron_offsets").isPresent()
                ? sharedFaces(lists, count, target)
                : faceStreams(lists, count, target);
      }
      polyhedra.accept(c);
    }
    return Optional.of(target);
  }

  Optional<VtkCells> readPolygonalData() {
    int total = KINDS.stream().mapToInt(kind -> count(kind.getKey())).sum();
    if (total == 0) {
      return Optional.empty();
    }
    reserve(total);
    VtkCells target = readPoints(IntStream.range(0, total).toArray());
    for (Map.Entry<String, Integer> kind : KINDS) {
      int count = count(kind.getKey());
      if (count > 0) {
        XmlElement lists = piece.only(kind.getKey());
        double[] ends = document.values(array(lists, "offsets"), count);
        double[] connectivity = connectivity(lists, ends);
        for (int c = 0; c < count; c++) {
          target.add(kind.getValue(), connectivity, c == 0 ? 0 : ends[c - 1], ends[c]);
        }
      }
    }
    return Optional.of(target);
  }

  Optional<double[]> cellArray(String name, int count) {
    return piece.all("CellData").stream()
        .flatMap(arrays -> arrays.named(name).stream())
        .findFirst()
        .map(array -> document.values(array, count));
  }

  private int count(String kind) {
    String key = "NumberOf" + kind;
    return piece.has(key, "") ? 0 : piece.integer(key, Limits.COUNT);
  }

  private void reserve(int count) {
    int points = piece.integer("NumberOfPoints", Limits.COUNT);
    Limits.requireHeap(
        piece.place() + ": reading " + points + " points and " + count + " cells",
        Limits.ROW_BYTES * (1.5 * points + 1.5 * count + cells.vertexCount()));
  }

  /** Takes the order in which the cells will be added. */
  private VtkCells readPoints(int[] order) {
    long length = 3L * piece.integer("NumberOfPoints", Limits.COUNT);
    double[] coordinates = document.values(piece.only("Points").only("DataArray"), length);
    VtkCells target = new VtkCells(cells, piece.place(), coordinates, numbering);
    target.findGhosts(
        name ->
            cellArray(name, order.length)
                .map(marks -> Arrays.stream(order).mapToDouble(c -> marks[c]).toArray()));
    return target;
  }

  private double[] connectivity(XmlElement lists, double[] ends) {
    long length = ends.length == 0 ? 0 : (long) ends[ends.length - 1];
    return document.values(array(lists, "connectivity"), length);
  }

  /** Up to VTK 9.3, each polyhedron has a stream of faces; other cells have the offset -1. */
  private IntConsumer faceStreams(XmlElement lists, int count, VtkCells target) {
    double[] faces = document.values(array(lists, "faces"));
    double[] ends = document.values(array(lists, "faceoffsets"), count);
    double[] starts = starts(ends);
    return c -> target.add(VtkCells.POLYHEDRON, faces, starts[c], ends[c]);
  }

  /** Since then, polyhedra refer to a list of faces. */
  private IntConsumer sharedFaces(XmlElement lists, int count, VtkCells target) {
    double[] points = document.values(array(lists, "face_connectivity"));
    double[] faceEnds = document.values(array(lists, "face_offsets"));
    double[] faceNumbers = document.values(array(lists, "polyhedron_to_faces"));
    double[] ends = document.values(array(lists, "polyhedron_offsets"), count);
    double[] starts = starts(ends);
    int[][] faces = new int[faceEnds.length][];
    int at = 0;
    for (int f = 0; f < faces.length; f++) {
      int length = target.index(faceEnds[f] - at, points.length - at + 1, "the size of a face");
      faces[f] = target.nodes(points, at, at + length);
      at += length;
    }
    return c -> {
      int end = target.index(ends[c], faceNumbers.length + 1, "the polyhedron offset");
      target.addPolyhedron(
          IntStream.range(target.index(starts[c], end, "the previous polyhedron offset"), end)
              .mapToObj(k -> faces[target.index(faceNumbers[k], faces.length, "a face index")])
              .toArray(int[][]::new));
    };
  }

  private static double[] starts(double[] ends) {
    double[] starts = new double[ends.length];
    for (int c = 1; c < ends.length; c++) {
      starts[c] = Math.max(starts[c - 1], ends[c - 1]);
    }
    return starts;
  }

  private static XmlElement array(XmlElement parent, String name) {
    return parent
        .named(name)
        .orElseThrow(() -> parent.error("the array '" + name + "' is missing"));
  }
}
