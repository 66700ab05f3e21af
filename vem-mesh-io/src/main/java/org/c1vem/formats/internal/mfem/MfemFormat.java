package org.c1vem.formats.internal.mfem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;

/** MFEM's own text format, versions 1.0 to 1.3. The cells come before their vertices. */
public final class MfemFormat extends NamedFormat {
  private static final Pattern SET = Pattern.compile("\"([^\"]+)\".*");

  public MfemFormat() {
    super(FALLBACK, "mfem", "MFEM 1.0 to 1.3", "mesh");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    in.atEnd();
    if (!in.line().matches("mfem\\s+mesh\\s+v1\\.[0-3]\\s*(#.*)?")) {
      throw in.unexpected("'MFEM mesh v1.0' to 'v1.3' (NC, NURBS and INLINE meshes are not read)");
    }
    in.expect("dimension");
    int dimension = in.integer("the dimension", 2, 3);
    CellCollector cells = new CellCollector(file);
    in.expect("elements");
    List<int[]> corners = new ArrayList<>();
    int highest =
        readElements(
            in,
            dimension,
            (shape, nodes, attribute) -> {
              cells.add(shape, nodes);
              corners.add(nodes);
            });
    if (in.accept("attribute_sets")) {
      readSets(in);
    }
    in.expect("boundary");
    TaggedElements sides = new TaggedElements();
    highest = Math.max(highest, readElements(in, dimension - 1, sides::add));
    Map<Integer, List<String>> names = in.accept("bdr_attribute_sets") ? readSets(in) : Map.of();
    // Version 1.1 tells how the cells were refined. The hanging nodes are found without that.
    while (in.accept("vertex_parents") || in.accept("coarse_elements")) {
      while (in.atNumber()) {
        in.word("a number");
      }
    }
    readVertices(in, cells, corners, dimension, highest);
    if (in.accept("mfem_serial_mesh_end")) {
      throw in.error("this is one process's part of a parallel mesh; save the mesh as one file");
    }
    in.accept("mfem_mesh_end");
    in.requireEnd();
    IntFunction<Stream<String>> ofSets = tag -> names.getOrDefault(tag, List.of()).stream();
    sides.label(
        cells,
        tag -> Stream.concat(ofSets.apply(tag), TaggedElements.number(tag).stream()).toList());
    return cells.finish("");
  }

  private interface Elements {
    void add(Shape shape, int[] nodes, int attribute);
  }

  /** Returns the highest vertex index. */
  private static int readElements(Cursor in, int dimension, Elements elements) {
    int highest = -1;
    for (int left = in.count("the number of elements"); left > 0; left--) {
      int attribute = in.integer("an attribute", Integer.MIN_VALUE, Integer.MAX_VALUE);
      Shape shape =
          Shape.NUMBERED.get(in.integer("the geometry type", 0, Shape.NUMBERED.size() - 1));
      if (shape.dimension != dimension) {
        throw in.unexpected("a geometry type of dimension " + dimension);
      }
      int[] nodes = in.indices(shape.corners, "a vertex index", 0, Limits.COUNT);
      highest = Math.max(highest, Arrays.stream(nodes).max().orElseThrow());
      elements.add(shape, nodes, attribute);
    }
    return highest;
  }

  /** Returns the names of the sets that each attribute is in. */
  private static Map<Integer, List<String>> readSets(Cursor in) {
    Map<Integer, List<String>> names = new HashMap<>();
    for (int left = in.count("the number of sets"); left > 0; left--) {
      in.atEnd();
      Matcher set = SET.matcher(in.peek(in::lineAsWritten));
      if (!set.matches()) {
        throw in.error("expected the name of a set, in quotes");
      }
      in.skipPast("\"");
      in.skipPast("\"");
      // The numbers stand beside the name, or below it and any remark.
      if (!in.atLineEnd() && !in.atNumber()) {
        in.line();
      }
      for (int size = in.count("the size of a set"); size > 0; size--) {
        int attribute = in.integer("an attribute", 0, Integer.MAX_VALUE);
        names.computeIfAbsent(attribute, unused -> new ArrayList<>()).add(set.group(1));
      }
    }
    return names;
  }

  private static void readVertices(
      Cursor in, CellCollector cells, List<int[]> corners, int dimension, int highest) {
    in.expect("vertices");
    int count = in.count("the number of vertices");
    if (highest >= count) {
      throw in.error("there are " + count + " vertices, but an element has the index " + highest);
    }
    if (in.accept("nodes")) {
      MfemNodes.read(in, cells, corners, count, dimension);
      return;
    }
    int width = in.integer("the number of coordinates", dimension, 3);
    for (int v = 0; v < count; v++) {
      cells.data.addVertex(in.point(width));
    }
    in.requireUncut();
  }
}
