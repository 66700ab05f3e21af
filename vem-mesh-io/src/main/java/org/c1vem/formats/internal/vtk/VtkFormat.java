package org.c1vem.formats.internal.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;

/** Legacy VTK, up to version 5.1: unstructured grids and polygonal data, as text or binary. */
public final class VtkFormat extends NamedFormat {
  public VtkFormat() {
    super(0, "vtk", "legacy VTK, text and binary", "vtk");
  }

  @Override
  public MeshData read(Path file) {
    VtkInput input = new VtkInput(Cursor.open(file));
    Cursor in = input.text;
    in.expect("DATASET");
    boolean grid = in.accept("UNSTRUCTURED_GRID");
    if (!grid && !in.word("the kind of data set").equals("polydata")) {
      throw in.unexpected("UNSTRUCTURED_GRID or POLYDATA");
    }
    input.skipExtras();
    in.expect("POINTS");
    int points = in.count("the number of points");
    CellCollector cells = new CellCollector(file);
    double[] coordinates = input.typedArray(3L * points, "a coordinate");
    VtkCells piece = new VtkCells(cells, file.toString(), coordinates, cells.data::addVertex);
    input.skipMetadata(3);
    input.skipExtras();
    if (grid) {
      readGrid(input, cells, piece);
    } else {
      readPolygonalData(input, piece, points);
    }
    if (in.atNumber()) {
      throw in.surplus();
    }
    cells.readLabels(() -> piece.labelSides(name -> input.cellArray(name, piece.cellCount())));
    if (in.accept("CELL_DATA") && in.whole("the number of cells") != piece.cellCount()) {
      throw in.unexpected("data for " + piece.cellCount() + " cells");
    }
    return cells.finish("");
  }

  private static void readGrid(VtkInput input, CellCollector cells, VtkCells piece) {
    Cursor in = input.text;
    in.expect("CELLS");
    VtkInput.Lists lists = input.lists();
    input.skipExtras();
    in.expect("CELL_TYPES");
    int count = in.count("the number of cell types");
    if (count != lists.count()) {
      throw in.error("there are " + count + " cell types for " + lists.count() + " cells");
    }
    double[] types = input.array(Scalar.INT32, count, "a cell type");
    if (!input.binary && VtkCells.lastTypeMayBeCut(types)) {
      in.requireUncut();
    }
    VtkCells.reserve(cells, types);
    piece.findGhosts(name -> input.cellArray(name, count));
    for (int c = 0; c < count; c++) {
      piece.add(types[c], lists.values(), lists.starts()[c], lists.ends()[c]);
    }
  }

  private static void readPolygonalData(VtkInput input, VtkCells piece, int points) {
    Cursor in = input.text;
    List<Map.Entry<Integer, VtkInput.Lists>> sections = new ArrayList<>();
    for (int type = nextKind(in); type > 0; type = nextKind(in)) {
      VtkInput.Lists lists = input.lists();
      double[] values = lists.values();
      double last = values.length == 0 ? 0 : values[values.length - 1];
      if (!input.binary && last > 0 && 10 * last < points) {
        in.requireUncut();
      }
      sections.add(Map.entry(type, lists));
      input.skipExtras();
    }
    int count = sections.stream().mapToInt(section -> section.getValue().count()).sum();
    piece.findGhosts(name -> input.cellArray(name, count));
    for (Map.Entry<Integer, VtkInput.Lists> section : sections) {
      VtkInput.Lists lists = section.getValue();
      for (int c = 0; c < lists.count(); c++) {
        piece.add(section.getKey(), lists.values(), lists.starts()[c], lists.ends()[c]);
      }
    }
  }

  /** Returns the cell type of the next section, or 0 where the geometry ends. */
  private static int nextKind(Cursor in) {
    if (in.atEnd() || in.isNext("POINT_DATA") || in.isNext("CELL_DATA")) {
      return 0;
    }
    return switch (in.word("a section")) {
      case "vertices" -> VtkCells.POLY_VERTEX;
      case "lines" -> VtkCells.POLY_LINE;
      case "polygons" -> VtkCells.POLYGON;
      case "triangle_strips" -> VtkCells.STRIP;
      default -> throw in.unexpected("a section, such as POLYGONS");
    };
  }
}
