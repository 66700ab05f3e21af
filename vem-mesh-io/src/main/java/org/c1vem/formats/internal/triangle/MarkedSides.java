package org.c1vem.formats.internal.triangle;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Reads boundary markers from Triangle's .edge or .poly file, or from TetGen's .face file. */
record MarkedSides(CellCollector cells, NodeTags tags) {
  /** Labels the sides from the first such file that is valid and has markers, if there is one. */
  boolean read(NodeElePair pair) {
    for (String extension :
        cells.sideDimension() == 1 ? List.of("edge", "poly") : List.of("face")) {
      Optional<Path> file = pair.companion(extension);
      TaggedElements sides = new TaggedElements();
      if (file.isPresent()
          && cells.readLabels(() -> read(Cursor.open(file.get()), extension.equals("poly"), sides))
          && sides.label(cells, TaggedElements::number)) {
        return true;
      }
    }
    return false;
  }

  private void read(Cursor in, boolean isPoly, TaggedElements sides) {
    if (isPoly) {
      passVertices(in);
    }
    int count = in.count("the number of sides");
    if (in.atLineEnd() || in.integer("the number of boundary markers", 0, 1) == 0) {
      return;
    }
    in.skipWords();
    for (int s = 0; s < count; s++) {
      in.whole("a side number");
      int[] corners =
          Loops.of(cells.sideDimension() + 1, k -> tags.read(in.onLine("a node number")));
      double[] rest = in.onLine("a boundary marker").numbersOnLine();
      in.requireUncut();
      // TetGen may put three second-order nodes before the marker, and two cells after it.
      double marker = rest[rest.length > 3 ? 3 : 0];
      if (marker != (int) marker) {
        throw in.error("the boundary marker is not a whole number");
      }
      sides.add(corners, (int) marker);
    }
    if (!isPoly) {
      in.requireEnd();
    }
  }

  /** A .poly file that lists vertices must number them as the mesh does. */
  private void passVertices(Cursor in) {
    int count = in.count("the number of vertices");
    in.skipWords();
    for (int v = 0; v < count; v++) {
      double[] known = cells.data.vertices().get(tags.read(in));
      if (Vectors.distance(in.pointOnLine(known.length), known) > 1e-12 * Vectors.norm(known)) {
        throw in.error("this vertex is not where the .node file has it");
      }
      in.skipWords();
    }
  }
}
