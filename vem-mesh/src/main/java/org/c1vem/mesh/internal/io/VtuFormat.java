package org.c1vem.mesh.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.c1vem.api.internal.machine.Memory;
import org.c1vem.api.mesh.MeshData;

/** VTK's XML format for unstructured grids. */
public final class VtuFormat extends BuiltInFormat {
  public VtuFormat() {
    super("vtu", "VTK XML unstructured grid", "vtu");
  }

  @Override
  public MeshData read(Path file) {
    VtuDocument document = new VtuDocument(file);
    Cells cells = new Cells(file);
    XmlElement grid = document.root.only("UnstructuredGrid");
    List<Runnable> labelling = new ArrayList<>();
    for (XmlElement piece : grid.all("Piece")) {
      readPiece(document, piece, cells, labelling);
    }
    labelling.forEach(cells::readLabels);
    for (XmlElement fields : grid.all("FieldData")) {
      for (XmlElement array : fields.children) {
        if (array.attribute("Name", "").startsWith(VtuWriter.SIDES)) {
          cells.readLabels(() -> readSides(array, document.values(array), cells));
        }
      }
    }
    return cells.finish("");
  }

  private static void readSides(XmlElement array, double[] values, Cells cells) {
    List<int[]> sides = new ArrayList<>();
    int at = 0;
    while (at < values.length) {
      int length = (int) values[at++];
      if ((cells.sideDimension() == 1 ? length != 2 : length < 3) || length > values.length - at) {
        throw array.error("a side cannot have " + length + " vertices here");
      }
      sides.add(Arrays.stream(values, at, at + length).mapToInt(v -> (int) v).toArray());
      at += length;
    }
    if (sides.stream()
        .flatMapToInt(Arrays::stream)
        .anyMatch(v -> v < 0 || v >= cells.vertexCount())) {
      throw array.error("a side has a vertex that is not among the points");
    }
    String label = array.attribute("Name", "").substring(VtuWriter.SIDES.length());
    sides.forEach(side -> cells.data.addSide(label, side));
  }

  /** Labelling is put off, since a later piece may have cells of a higher dimension. */
  private static void readPiece(
      VtuDocument document, XmlElement piece, Cells cells, List<Runnable> labelling) {
    int points = piece.integer("NumberOfPoints", Limits.COUNT);
    int count = piece.integer("NumberOfCells", Limits.COUNT);
    if (count == 0 && piece.all("Cells").isEmpty()) {
      return;
    }
    Memory.require(
        piece.place() + ": reading " + points + " points and " + count + " cells",
        Limits.ROW_BYTES * (1.5 * points + 1.5 * count + cells.vertexCount()),
        0);
    XmlElement lists = piece.only("Cells");
    double[] types = document.values(array(lists, "types"), count);
    VtkCells.reserve(cells, types);
    double[] coordinates = document.values(piece.only("Points").only("DataArray"), 3L * points);
    VtkCells target = new VtkCells(cells, piece.place(), coordinates);
    double[] ends = document.values(array(lists, "offsets"), count);
    double[] connectivity =
        document.values(array(lists, "connectivity"), count == 0 ? 0 : (long) ends[count - 1]);
    IntConsumer polyhedra = null;
    for (int c : CellOrder.restored(document, piece, types)) {
      if (types[c] != VtkCells.POLYHEDRON) {
        target.add(types[c], connectivity, c == 0 ? 0 : ends[c - 1], ends[c]);
        continue;
      }
      if (polyhedra == null) {
        polyhedra =
            lists.named("polyhedron_offsets").isPresent()
                ? sharedFaces(document, lists, count, target)
                : faceStreams(document, lists, count, target);
      }
      polyhedra.accept(c);
    }
    for (XmlElement arrays : piece.all("CellData")) {
      labelling.add(
          () ->
              target.labelSides(
                  name -> arrays.named(name).map(array -> document.values(array, count))));
    }
  }

  /** Up to VTK 9.3, each polyhedron has a stream of faces; other cells have the offset -1. */
  private static IntConsumer faceStreams(
      VtuDocument document, XmlElement lists, int count, VtkCells target) {
    double[] faces = document.values(array(lists, "faces"));
    double[] ends = document.values(array(lists, "faceoffsets"), count);
    double[] starts = starts(ends);
    return c -> target.add(VtkCells.POLYHEDRON, faces, starts[c], ends[c]);
  }

  /** Since then, polyhedra refer to a list of faces. */
  private static IntConsumer sharedFaces(
      VtuDocument document, XmlElement lists, int count, VtkCells target) {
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

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public void write(MeshData mesh, Path file) {
    VtuWriter.write(file, mesh, List.of(), List.of());
  }
}
