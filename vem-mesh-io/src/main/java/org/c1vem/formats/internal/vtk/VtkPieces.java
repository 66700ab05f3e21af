package org.c1vem.formats.internal.vtk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;

/** Gathers the pieces of VTK XML files, of unstructured grids or of polygonal data, in one mesh. */
final class VtkPieces {
  private record Point(double x, double y, double z) {}

  private final CellCollector cells;

  /** Labelling is put off, since a later piece may have cells of a higher dimension. */
  private final List<Runnable> labelling = new ArrayList<>();

  /** The vertices of the files read so far, which later files repeat along their borders. */
  private final Map<Point, Integer> earlier = new HashMap<>();

  private VtkPieces(Path file) {
    cells = new CellCollector(file);
  }

  /** Reads a file that holds its pieces, or one that names their files. */
  static MeshData read(Path file) {
    VtkPieces pieces = new VtkPieces(file);
    VtuDocument document = new VtuDocument(file);
    List<XmlElement> indices = new ArrayList<>(document.root.all("PUnstructuredGrid"));
    indices.addAll(document.root.all("PPolyData"));
    if (indices.isEmpty()) {
      pieces.add(document);
    } else {
      pieces.addFiles(file, indices.get(0));
    }
    pieces.labelling.forEach(pieces.cells::readLabels);
    return pieces.cells.finish("");
  }

  private void addFiles(Path file, XmlElement index) {
    Set<Path> seen = new HashSet<>();
    int known = 0;
    for (XmlElement piece : index.all("Piece")) {
      Path source = source(file, piece);
      if (!seen.add(source.normalize())) {
        throw piece.error("the piece " + source + " is listed twice");
      }
      for (; known < cells.vertexCount(); known++) {
        earlier.putIfAbsent(point(cells.data.vertices().get(known)), known);
      }
      add(new VtuDocument(source));
    }
  }

  private static Path source(Path file, XmlElement piece) {
    String name = piece.attribute("Source", "");
    try {
      Path source = file.resolveSibling(name.replace('\\', '/'));
      return Cursor.inAnyCase(source)
          .filter(Files::isRegularFile)
          .orElseThrow(() -> piece.error("the piece '" + name + "' is missing"));
    } catch (IOException | InvalidPathException e) {
      throw piece.error("the piece '" + name + "' is missing");
    }
  }

  private static Point point(double[] x) {
    return new Point(x[0], x[1], x[2]);
  }

  private void add(VtuDocument document) {
    boolean polygonal = !document.root.all("PolyData").isEmpty();
    XmlElement dataSet = document.root.only(polygonal ? "PolyData" : "UnstructuredGrid");
    IntList vertices = new IntList();
    ToIntFunction<double[]> numbering =
        x -> {
          Integer shared = earlier.get(point(x));
          int vertex = shared == null ? cells.data.addVertex(x) : shared;
          vertices.add(vertex);
          return vertex;
        };
    for (XmlElement element : dataSet.all("Piece")) {
      VtkPiece piece = new VtkPiece(document, element, cells, numbering);
      VtkCells read = (polygonal ? piece.readPolygonalData() : piece.readGrid()).orElse(null);
      if (read != null) {
        labelling.add(() -> read.labelSides(name -> piece.cellArray(name, read.cellCount())));
      }
    }
    for (XmlElement fields : dataSet.all("FieldData")) {
      for (XmlElement array : fields.children) {
        if (array.attribute("Name", "").startsWith(VtuWriter.SIDES)) {
          labelling.add(() -> readSides(array, document.values(array), vertices));
        }
      }
    }
  }

  private void readSides(XmlElement array, double[] values, IntList vertices) {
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
    if (sides.stream().flatMapToInt(Arrays::stream).anyMatch(v -> v < 0 || v >= vertices.size())) {
      throw array.error("a side has a vertex that is not among the points");
    }
    String label = array.attribute("Name", "").substring(VtuWriter.SIDES.length());
    sides.forEach(side -> cells.data.addSide(label, Loops.map(side, vertices::get)));
  }
}
