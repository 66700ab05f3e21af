package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.c1vem.mesh.internal.spatial.Contact;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Refuses oriented cells that are degenerate or self-intersecting. */
final class CellShapes {
  private static final int BATCH = 8192;

  private CellShapes() {}

  static void check(Cells cells) {
    int batches = (cells.count() - 1) / BATCH + 1;
    int threads = Math.min(batches, Runtime.getRuntime().availableProcessors());
    Parallel.forEach(batches, threads, batch -> check(cells, batch * BATCH));
  }

  private static void check(Cells cells, int first) {
    StarShapeCheck star = new StarShapeCheck(cells);
    for (int c = first; c < Math.min(cells.count(), first + BATCH); c++) {
      if (star.passes(c)) {
        continue;
      }
      if (cells.dimension == 2) {
        checkSimple(cells, c, new Facet(cells, cells.loops.row(c)));
      } else {
        checkPolyhedron(cells, c);
      }
    }
  }

  /** Checks a polygon, or a face of a polyhedron. */
  static void checkSimple(Cells cells, int cell, Facet loop) {
    double zero = Tolerances.zero(cells, loop.vertices[0], cells.cellSize(cell));
    if (isStraight(loop, zero)) {
      throw Places.fault(cells, cell, "is degenerate: " + subject(cells, loop) + " has no area");
    }
    double[] contact = Contact.within(loop, zero);
    if (contact != null || loop.width() <= zero / 4) {
      throw Places.fault(
          cells,
          cell,
          "is self-intersecting: "
              + subject(cells, loop)
              + " touches or crosses itself next to "
              + Places.point(cells, contact == null ? loop.points[0] : contact));
    }
  }

  private static String subject(Cells cells, Facet loop) {
    return cells.dimension == 2 ? "it" : "its " + Places.side(cells, loop.vertices);
  }

  private static boolean isStraight(Facet loop, double zero) {
    double[] first = farthest(loop, loop.points[0]);
    double[] last = farthest(loop, first);
    return Arrays.stream(loop.points).noneMatch(x -> Segments.distance(x, first, last) > zero);
  }

  private static double[] farthest(Facet loop, double[] from) {
    return Collections.max(
        List.of(loop.points), Comparator.comparingDouble(x -> Vectors.distance(x, from)));
  }

  private static void checkPolyhedron(Cells cells, int cell) {
    int[][] loops = cells.faces(cell);
    Facet[] faces = new Facet[loops.length];

    double area = 0;
    for (int f = 0; f < loops.length; f++) {
      faces[f] = new Facet(cells, loops[f]);
      checkSimple(cells, cell, faces[f]);

      area += faces[f].measure;
    }
    double zero = Tolerances.zero(cells, loops[0][0], cells.cellSize(cell));
    if (faces.length < 4 || cells.signedMeasure(cell) <= zero * area) {
      throw Places.fault(cells, cell, "is degenerate or self-intersecting: it has no volume");
    }
    BoxTree tree = new BoxTree(3, Arrays.stream(faces).map(Facet::box));
    for (int f = 0; f < faces.length; f++) {
      for (int other : tree.find(faces[f].box(), zero)) {
        double[] contact = other < f ? Contact.between(faces[f], faces[other], zero) : null;
        if (contact != null) {
          throw Places.fault(
              cells,
              cell,
              "is self-intersecting: two of its faces touch or cross next to "
                  + Places.point(cells, contact));
        }
      }
    }
  }
}
