package org.c1vem.formats.internal.triangle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.support.internal.geometry.Loops;

/** The simplicial meshes of Triangle and TetGen, of first or second order. */
public final class TriangleFormat extends NamedFormat {
  public TriangleFormat() {
    super(0, "triangle", "Triangle and TetGen simplices", "ele", "node");
  }

  @Override
  public boolean recognizes(Path file) throws IOException {
    return !Files.isDirectory(file) && !NodeElePair.find(file).isRf();
  }

  @Override
  public MeshData read(Path file) throws IOException {
    NodeElePair pair = NodeElePair.find(file);
    CellCollector cells = new CellCollector(file);
    Map<Integer, Integer> marked = new HashMap<>();
    NodeTags tags = pair.readNodes(cells.data, marked);
    boolean solid = cells.data.vertices().get(0).length == 3;
    Cursor in = Cursor.open(pair.ele());
    int count = in.count("the number of cells");
    long width = in.atLineEnd() ? (solid ? 4 : 3) : in.whole("the number of nodes per cell");
    Shape shape = width == 3 || width == 6 ? Shape.TRIANGLE : Shape.TETRAHEDRON;
    if (shape == Shape.TETRAHEDRON && !(solid && (width == 4 || width == 10))) {
      throw in.unexpected(solid ? "4 or 10 nodes per cell" : "3 or 6 nodes per cell");
    }
    int attributes = in.atLineEnd() ? 0 : in.integer("the number of attributes", 0, Limits.COUNT);
    cells.reserve(count, shape);
    for (int c = 0; c < count; c++) {
      in.whole("a cell number");
      int[] nodes = Loops.of((int) width, k -> tags.read(in.onLine("a node number")));
      if (in.skipWords() > attributes) {
        throw in.error("the line has more numbers than the header announces");
      }
      cells.add(shape, nodes);
    }
    in.requireEnd();
    if (!new MarkedSides(cells, tags).read(pair) && !marked.isEmpty()) {
      VertexMarkers.labelSides(cells.data, marked);
    }
    return cells.finish("");
  }
}
