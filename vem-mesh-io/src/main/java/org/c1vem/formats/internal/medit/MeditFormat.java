package org.c1vem.formats.internal.medit;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.CellType;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.formats.internal.gmsh.GmshTypes;

/** The text format of Medit, libMeshb, Mmg and FreeFEM. */
public final class MeditFormat extends NamedFormat {
  private static final Map<String, CellType> TYPES =
      Map.ofEntries(
          type("edges", Shape.LINE, 2),
          type("edgesp2", Shape.LINE, 3),
          type("triangles", Shape.TRIANGLE, 3),
          type("trianglesp2", Shape.TRIANGLE, 6),
          type("quadrilaterals", Shape.QUADRILATERAL, 4),
          type("quadrangles", Shape.QUADRILATERAL, 4),
          type("quadrilateralsq2", Shape.QUADRILATERAL, 9),
          type("tetrahedra", Shape.TETRAHEDRON, 4),
          type("tetrahedrap2", Shape.TETRAHEDRON, 10),
          type("pyramids", Shape.PYRAMID, 5),
          type("pyramidsp2", Shape.PYRAMID, 14),
          type("prisms", Shape.PRISM, 6),
          type("pentahedra", Shape.PRISM, 6),
          type("prismsp2", Shape.PRISM, 18),
          type("hexahedra", Shape.HEXAHEDRON, 8),
          type("hexahedraq2", Shape.HEXAHEDRON, 27));

  /** Sections of numbers that mark or describe entities, and define no cell. */
  private static final Pattern IGNORED =
      Pattern.compile(
          "corners|ridges|edgesp\\d|boundingbox|angleofcornerbound|time|iterations"
              + "|(required|normal|tangent|subdomain|parallel|cracked|equivalen|periodic|solat).*"
              + "|(vertex|vertices|edges?|triangles?|quadrilaterals?)on.*");

  private static final Pattern NAMES = Pattern.compile("identifier|geometry|meshsupportofvertices");

  public MeditFormat() {
    super(0, "medit", "Medit text", "mesh");
  }

  private static Map.Entry<String, CellType> type(String keyword, Shape shape, int nodes) {
    return Map.entry(keyword, new CellType(shape, nodes));
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    in.expect("MeshVersionFormatted");
    in.integer("the version", 0, 4);
    in.expect("Dimension");
    int dimension = in.integer("the dimension", 2, 3);
    CellCollector cells = new CellCollector(file);
    MissingCells missing = new MissingCells();
    TaggedElements references = new TaggedElements();
    while (!in.accept("End")) {
      if (in.atEnd()) {
        // Many programs leave out End. A section lost by truncation shows in its vertices.
        if (!missing.usesAll(cells.vertexCount())) {
          throw in.error("there is no 'End', and some vertices are in no cell; is it truncated?");
        }
        cells.data.addNote("the file has no 'End' keyword; check that it is complete");
        break;
      }
      readSection(in, cells, dimension, missing, references);
    }
    missing.report(cells);
    references.label(cells, TaggedElements::number);
    return cells.finish("");
  }

  private static void readSection(
      Cursor in,
      CellCollector cells,
      int dimension,
      MissingCells missing,
      TaggedElements references) {
    String keyword = in.word("a keyword");
    CellType type = TYPES.get(keyword);
    if (type != null) {
      readCells(in, cells, type, missing, references);
    } else if (keyword.equals("vertices") && cells.vertexCount() == 0) {
      for (int left = in.count("the number of vertices"); left > 0; left--) {
        cells.data.addVertex(in.point(dimension));
        in.whole("the reference of a vertex");
      }
    } else if (NAMES.matcher(keyword).matches()) {
      in.atEnd();
      in.line();
    } else if (IGNORED.matcher(keyword).matches()) {
      while (in.atNumber()) {
        in.word("a number");
      }
    } else {
      throw in.unexpected("a supported Medit keyword");
    }
  }

  private static void readCells(
      Cursor in,
      CellCollector cells,
      CellType named,
      MissingCells missing,
      TaggedElements references) {
    int count = in.count("the number of elements");
    int vertices = cells.vertexCount();
    if (vertices == 0 && count > 0) {
      throw in.error("'Vertices' must come before the elements");
    }
    CellType type = count == 0 ? named : in.peek(() -> listedType(in, named, count));
    cells.reserve(count, type.shape());
    for (int c = 0; c < count; c++) {
      int[] nodes = in.indices(type.nodes(), "a vertex index", 1, vertices);
      long reference = in.whole("the reference of an element");
      references.add(type.shape(), nodes, reference == (int) reference ? (int) reference : 0);
      cells.add(type.shape(), nodes);
      missing.add(type.shape(), nodes);
    }
  }

  /** Gmsh lists all nodes of a higher-order element on a line, under the first-order keyword. */
  private static CellType listedType(Cursor in, CellType named, int count) {
    in.atEnd();
    int words = in.skipWords();
    CellType listed = new CellType(named.shape(), words - 1);
    if (listed.equals(named) || !GmshTypes.has(listed)) {
      return named;
    }
    for (int c = 1; c < count; c++) {
      if (!in.atNumber() || in.skipWords() != words) {
        return named;
      }
    }
    return in.atNumber() ? named : listed;
  }
}
