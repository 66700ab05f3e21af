package org.c1vem.formats.internal.medit;

import java.nio.file.Path;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.support.internal.geometry.Loops;

/** FreeFEM's own format: three counts, then vertices, simplices and sides, each with a label. */
public final class FreeFemFormat extends NamedFormat {
  public FreeFemFormat() {
    super(FALLBACK, "freefem", "FreeFEM triangles and tetrahedra", "msh");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    int vertices = in.count("the number of vertices");
    int count = in.count("the number of cells");
    int sides = in.count("the number of sides");
    CellCollector cells = new CellCollector(file);
    // Only the length of a line tells the dimension.
    int width = widthOfNextLine(in) > 3 ? 3 : 2;
    for (int v = 0; v < vertices; v++) {
      in.atEnd();
      cells.data.addVertex(in.pointOnLine(width));
      label(in);
    }
    Shape shape = width == 3 && widthOfNextLine(in) > 4 ? Shape.TETRAHEDRON : Shape.TRIANGLE;
    cells.reserve(count, shape);
    for (int c = 0; c < count; c++) {
      cells.add(shape, corners(in, shape.corners, vertices));
      label(in);
    }
    for (int s = 0; s < sides; s++) {
      int[] side = corners(in, shape.corners - 1, vertices);
      TaggedElements.number(label(in)).forEach(label -> cells.data.addSide(label, side));
      in.requireUncut();
    }
    in.requireEnd();
    return cells.finish("");
  }

  private static int widthOfNextLine(Cursor in) {
    return in.atEnd() ? 0 : in.peek(in::skipWords);
  }

  private static int[] corners(Cursor in, int count, int vertices) {
    in.atEnd();
    return Loops.of(count, k -> in.onLine("a vertex index").index("a vertex index", 1, vertices));
  }

  private static long label(Cursor in) {
    long label = in.onLine("a label").whole("a label");
    if (!in.atLineEnd()) {
      throw in.error("the line goes on after its label; is a count wrong?");
    }
    return label;
  }
}
