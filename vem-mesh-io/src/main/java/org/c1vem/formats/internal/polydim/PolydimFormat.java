package org.c1vem.formats.internal.polydim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.formats.internal.common.TaggedElements;

/** PolyDiM's folder of tables, {@code Cell0Ds.csv} to {@code Cell3Ds.csv}. */
public final class PolydimFormat extends NamedFormat {
  private static final String POLYGON = "NumVertices;Vertices;NumEdges;Edges";

  /** An edge in 2D or a face in 3D, and how many cells list it. */
  private static final class Side {
    private final int[] vertices;
    private final PolydimTable.Row row;
    private int cells;

    Side(int[] vertices, PolydimTable.Row row) {
      this.vertices = vertices;
      this.row = row;
    }
  }

  public PolydimFormat() {
    super(FALLBACK, "polydim", "PolyDiM's folder of Cell0Ds.csv to Cell3Ds.csv", "csv");
  }

  @Override
  public boolean recognizes(Path file) throws IOException {
    return Files.isDirectory(file) ? table(file, 0).isPresent() : super.recognizes(file);
  }

  /** Reads the folder, or the folder that the file is in. */
  @Override
  public MeshData read(Path file) throws IOException {
    boolean isFolder = Files.isDirectory(file);
    if (!isFolder && !String.valueOf(file.getFileName()).matches("(?i)cell[0-3]d.*")) {
      throw new InvalidInputException(
          file + ": a .csv mesh must be PolyDiM's, in files named Cell0Ds.csv to Cell3Ds.csv");
    }
    Path folder = isFolder ? file : file.resolveSibling("");
    CellCollector cells = new CellCollector(file);
    NodeTags vertices = new NodeTags(cells.data);
    PolydimTable points = new PolydimTable(required(folder, 0, file), "X;Y;Z", "X;Y");
    points.forEach(
        row -> vertices.add(points.in, row.id(), points.in.pointOnLine(points.columns.size())));
    PolydimTable polygons = new PolydimTable(required(folder, 2, file), POLYGON);
    Optional<PolydimTable> solids =
        table(folder, 3)
            .map(path -> new PolydimTable(path, POLYGON + ";NumFaces;Faces"))
            .filter(table -> !table.in.atEnd());
    if (solids.isPresent()) {
      readSolids(solids.get(), polygons, vertices, cells);
    } else {
      readPolygons(
          polygons, new PolydimTable(required(folder, 1, file), "Origin;End"), vertices, cells);
    }
    return cells.finish("");
  }

  private static void readPolygons(
      PolydimTable polygons, PolydimTable edges, NodeTags vertices, CellCollector cells) {
    Map<Long, Side> sides = new LinkedHashMap<>();
    edges.forEach(
        row -> {
          long[] ends = {edges.whole("the origin"), edges.whole("the end")};
          define(edges, sides, new Side(indices(edges, ends, vertices), row));
        });
    polygons.forEach(
        row -> {
          int[] loop = indices(polygons, polygons.list("vertices"), vertices);
          long[] ids = polygons.list("edges");
          if (row.active()) {
            use(polygons, ids, sides, "edge");
            cells.data.addPolygon(loop);
          }
        });
    label(polygons, sides, "edge", cells.data);
  }

  private static void readSolids(
      PolydimTable solids, PolydimTable faces, NodeTags vertices, CellCollector cells) {
    Map<Long, Side> sides = new LinkedHashMap<>();
    faces.forEach(
        row -> {
          define(faces, sides, new Side(indices(faces, faces.list("vertices"), vertices), row));
          faces.list("edges");
        });
    solids.forEach(
        row -> {
          solids.list("vertices");
          solids.list("edges");
          long[] ids = solids.list("faces");
          if (row.active()) {
            cells.data.addPolyhedron(use(solids, ids, sides, "face"));
          }
        });
    label(solids, sides, "face", cells.data);
  }

  private static int[] indices(PolydimTable table, long[] ids, NodeTags vertices) {
    return Arrays.stream(ids).mapToInt(id -> vertices.index(table.in, id)).toArray();
  }

  private static void define(PolydimTable table, Map<Long, Side> sides, Side side) {
    if (sides.put(side.row.id(), side) != null) {
      throw table.in.error("the Id " + side.row.id() + " is given twice");
    }
  }

  private static int[][] use(PolydimTable table, long[] ids, Map<Long, Side> sides, String kind) {
    int[][] loops = new int[ids.length][];
    for (int k = 0; k < ids.length; k++) {
      Side side = sides.get(ids[k]);
      if (side == null) {
        throw table.in.error("a cell uses " + kind + " " + ids[k] + ", which is not defined");
      }
      if (++side.cells > 2) {
        String hint = kind.equals("edge") ? "; a 3D mesh needs its cells in Cell3Ds.csv" : "";
        throw table.in.error(kind + " " + ids[k] + " is in three cells" + hint);
      }
      loops[k] = side.vertices;
    }
    return loops;
  }

  /** The tables have no counts, so lost rows of cells show only in the sides that they leave. */
  private static void label(PolydimTable table, Map<Long, Side> sides, String kind, MeshData data) {
    int unmarked = 0;
    for (Side side : sides.values()) {
      if (side.cells == 0 && side.row.active()) {
        throw table.in.error(kind + " " + side.row.id() + " is in no cell; is the file truncated?");
      }
      if (side.cells > 0) {
        TaggedElements.number(side.row.marker()).forEach(tag -> data.addSide(tag, side.vertices));
      }
      unmarked += side.cells == 1 && side.row.marker() == 0 ? 1 : 0;
    }
    if (unmarked > 0 && !data.sides().isEmpty()) {
      data.addNote(
          unmarked + " boundary " + kind + "s have no marker; check that no row of cells is lost");
    }
  }

  private static Path required(Path folder, int dimension, Path given) throws IOException {
    return table(folder, dimension)
        .orElseThrow(
            () -> new InvalidInputException(given + ": Cell" + dimension + "Ds.csv is missing"));
  }

  private static Optional<Path> table(Path folder, int dimension) throws IOException {
    return Cursor.inAnyCase(folder.resolve("Cell" + dimension + "Ds.csv"));
  }
}
