package org.c1vem.mesh.internal.checks;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.CellWriter;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.math.Vectors;

/** Merges coincident vertices, and removes the repeats and collapsed faces that are left. */
final class Welding {
  /** An edge below this fraction of its cell's size is a point: 100 times a zero thickness. */
  private static final double COLLAPSED = 1e-10;

  /**
   * Vertices that no edge joins are merged within this fraction of the file's round-off. A wider
   * gap could be a slit that is intended, and closing it would change the problem.
   */
  private static final double COINCIDENT = 1e-2;

  private Welding() {}

  /** Repairs edges of no length, and returns its argument if there are none. */
  static Cells collapseEdges(Cells cells, List<String> notes) {
    Limits.checkCellSizes(cells);
    Rows loops = cells.loops;
    DisjointSets same = new DisjointSets(cells.vertexCount());
    boolean hasRepeats = false;
    double domainSize = cells.size();
    for (int c = 0; c < cells.count(); c++) {
      double roundOff = Tolerances.roundOff(cells, loops.item(cells.firstPosition(c)));
      // The domain's size clears nearly every edge, which saves measuring the cell.
      double suspect = COLLAPSED * domainSize + roundOff;
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        hasRepeats |= loops.length(loop) < 3;
        for (int p = loops.start(loop); p < loops.end(loop); p++) {
          double square = cells.squareDistance(loops.item(p), loops.next(loop, p));
          if (square <= suspect * suspect
              && Math.sqrt(square) <= COLLAPSED * cells.cellSize(c) + roundOff) {
            same.join(loops.item(p), loops.next(loop, p));
            hasRepeats = true;
          }
        }
      }
    }
    return hasRepeats
        ? withoutRepeats(merge(cells, same, " joined by an edge of no length", notes), notes)
        : cells;
  }

  /** Repairs coincident vertices on free sides, and returns the same cells if there are none. */
  static Cells mergeCoincident(OpenBoundary open, List<String> notes) {
    Cells cells = open.cells;
    DisjointSets same = new DisjointSets(cells.vertexCount());

    for (int v : open.vertices) {
      if (same.find(v) != v) {
        continue;
      }
      double[] point = cells.pointInSpace(v);
      double roundOff = Tolerances.roundOff(cells, v);
      double margin = COINCIDENT * open.tolerance(v) + roundOff;
      for (int other : open.verticesNear(BoxTree.boxOf(point), margin, v)) {
        if (Vectors.distance(point, cells.pointInSpace(other))
            <= COINCIDENT * open.tolerance(v, other) + roundOff) {
          same.join(v, other);
        }
      }
    }
    return same.count() == cells.vertexCount()
        ? cells
        : withoutRepeats(
            merge(cells, same, ", which closes any slit between their cells", notes), notes);
  }

  private static Cells merge(Cells cells, DisjointSets same, String remark, List<String> notes) {
    int d = cells.dimension;
    int[] numbers = new int[cells.vertexCount()];
    double[] coordinates = new double[d * same.count()];
    int kept = 0;
    int firstMerged = -1;
    for (int v = 0; v < numbers.length; v++) {
      if (same.find(v) == v) {
        System.arraycopy(cells.point(v), 0, coordinates, d * kept, d);
        numbers[v] = kept++;
      } else {
        numbers[v] = numbers[same.find(v)];
        firstMerged = firstMerged < 0 ? v : firstMerged;
      }
    }
    if (firstMerged >= 0) {
      notes.add(
          "merged "
              + Places.counted(numbers.length - kept, "coincident vertex")
              + remark
              + "; the first is at "
              + Places.vertex(cells, firstMerged));
    }
    return cells.with(coordinates, cells.loops.mapped(numbers));
  }

  private static Cells withoutRepeats(Cells cells, List<String> notes) {
    Rows loops = cells.loops;
    CellWriter writer = new CellWriter();
    IntList distinct = new IntList();
    int repaired = 0;
    for (int c = 0; c < cells.count(); c++) {
      int corners = 0;
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        distinct.clear();
        for (int p = loops.start(loop); p < loops.end(loop); p++) {
          if (distinct.size() == 0 || loops.item(p) != loops.item(p - 1)) {
            distinct.add(loops.item(p));
          }
        }
        if (distinct.get(0) == distinct.get(distinct.size() - 1)) {
          distinct.removeLast();
        }
        if (distinct.size() >= 3) {
          writer.addLoop(distinct.toArray(), false);
          corners += distinct.size();
        }
      }
      if (corners == 0) {
        throw Places.fault(cells, c, "is degenerate: it collapses to a segment or a point");
      }
      repaired += corners < cells.firstPosition(c + 1) - cells.firstPosition(c) ? 1 : 0;
      writer.endCell();
    }
    if (repaired > 0) {
      notes.add(
          "removed repeated vertices"
              + (cells.dimension == 3 ? " and collapsed faces" : "")
              + " from "
              + Places.counted(repaired, "cell"));
    }
    Cells cleaned = writer.on(cells);
    checkNoVertexIsLost(cleaned);
    return cleaned;
  }

  private static void checkNoVertexIsLost(Cells cells) {
    BitSet used = new BitSet();
    IntStream.range(0, cells.loops.itemCount()).map(cells.loops::item).forEach(used::set);
    int lost = used.nextClearBit(0);
    if (lost < cells.vertexCount()) {
      throw new InvalidInputException(
          String.format(
              "a cell is degenerate at %s: every face there has fewer than 3 vertices",
              Places.vertex(cells, lost)));
    }
  }
}
