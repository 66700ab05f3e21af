package org.c1vem.mesh.internal.topology;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.c1vem.support.internal.geometry.IntList;

/**
 * Numbers the edges and faces of cells, in the order in which they are first met. A side is an edge
 * in 2D and a face in 3D, and a half is a side as one cell lists it: a position in the loops in 2D,
 * and a loop in 3D.
 */
public final class Topology {
  public final Cells cells;

  /** For each cell its sides; the positions of these rows are the halves. */
  public final Rows cellSides;

  /** For each position in the loops, the edge that starts there. */
  public final Rows loopEdges;

  private final int[] edgeEnds;
  private final int[] faceLoops;
  private final Rows cellVertices;
  private final AtomicReferenceArray<Rows> tables = new AtomicReferenceArray<>(16);

  public Topology(Cells cells) {
    this.cells = cells;
    int[] edges = firstOfEqualEdges(cells);
    edgeEnds = new int[2 * renumber(edges)];
    loopEdges = cells.loops.withItems(edges);
    for (int loop = cells.loops.count() - 1; loop >= 0; loop--) {
      for (int p = cells.loops.start(loop); p < cells.loops.end(loop); p++) {
        edgeEnds[2 * edges[p]] = cells.loops.item(p);
        edgeEnds[2 * edges[p] + 1] = cells.loops.next(loop, p);
      }
    }
    if (cells.dimension == 2) {
      faceLoops = new int[0];
      cellSides = loopEdges;
      cellVertices = cells.loops;
      return;
    }
    int[] faces = firstOfEqualFaces();
    faceLoops = new int[renumber(faces)];
    for (int loop = faces.length - 1; loop >= 0; loop--) {
      faceLoops[faces[loop]] = loop;
    }
    int[] starts = new int[cells.count() + 1];
    Arrays.setAll(starts, cells::firstLoop);
    cellSides = new Rows(starts, faces);
    cellVertices = distinctInCells(cells.loops, cells.vertexCount());
  }

  /** Returns the number of entities of a dimension. */
  public int count(int dimension) {
    if (dimension == cells.dimension) {
      return cells.count();
    }
    return dimension == 0
        ? cells.vertexCount()
        : dimension == 1 ? edgeEnds.length / 2 : faceLoops.length;
  }

  public int sideCount() {
    return count(cells.dimension - 1);
  }

  /** Returns the vertex at which an edge starts (0) or ends (1) in the first loop that has it. */
  public int edgeEnd(int edge, int end) {
    return edgeEnds[2 * edge + end];
  }

  /** Returns the first loop that lists a face. */
  public int faceLoop(int face) {
    return faceLoops[face];
  }

  /** Returns the entities of another dimension that an entity has, or that have it. */
  public int[] incident(int dimension, int index, int other) {
    if (dimension == other) {
      return new int[] {index};
    }
    if (dimension == 1 && other == 0) {
      return new int[] {edgeEnd(index, 0), edgeEnd(index, 1)};
    }
    if (dimension == 2 && other < 2 && cells.dimension == 3) {
      return (other == 0 ? cells.loops : loopEdges).row(faceLoops[index]);
    }
    return table(dimension, other).row(index);
  }

  /** Returns all the rows of {@link #incident}, built on first use. */
  public Rows table(int dimension, int other) {
    if (dimension == cells.dimension && (other == 0 || other == dimension - 1)) {
      return other == 0 ? cellVertices : cellSides;
    }
    Rows known = tables.get(4 * dimension + other);
    return known != null ? known : build(dimension, other);
  }

  private synchronized Rows build(int dimension, int other) {
    Rows table = tables.get(4 * dimension + other);
    if (table == null) {
      table = dimension > other ? downwards(dimension, other) : upwards(dimension, other);
      tables.set(4 * dimension + other, table);
    }
    return table;
  }

  private Rows upwards(int low, int high) {
    return (high == cells.dimension ? table(high, low) : downwards(high, low))
        .transpose(count(low));
  }

  private Rows downwards(int dimension, int other) {
    if (dimension == 1) {
      return Rows.uniform(2, edgeEnds);
    }
    if (dimension == 3) {
      return distinctInCells(loopEdges, count(1));
    }
    return Rows.of(faceLoops.length, face -> incident(2, face, other));
  }

  private Rows distinctInCells(Rows loops, int itemLimit) {
    int[] seenBefore = new int[itemLimit];
    int[] starts = new int[cells.count() + 1];
    IntList items = new IntList(loops.itemCount() / 2);
    for (int c = 0; c < cells.count(); c++) {
      for (int p = cells.firstPosition(c); p < cells.firstPosition(c + 1); p++) {
        if (seenBefore[loops.item(p)] <= c) {
          seenBefore[loops.item(p)] = c + 1;
          items.add(loops.item(p));
        }
      }
      starts[c + 1] = items.size();
    }
    return new Rows(starts, items.toArray());
  }

  /** Replaces each index of a first occurrence by its rank, and returns how many there are. */
  private static int renumber(int[] firsts) {
    int count = 0;
    for (int i = 0; i < firsts.length; i++) {
      firsts[i] = firsts[i] == i ? count++ : firsts[firsts[i]];
    }
    return count;
  }

  /** Groups the positions by their edge's lesser vertex, and matches each group on the greater. */
  private static int[] firstOfEqualEdges(Cells cells) {
    Rows loops = cells.loops;
    int[] lesser = new int[loops.itemCount()];
    int[] result = new int[loops.itemCount()];
    for (int loop = 0; loop < loops.count(); loop++) {
      for (int p = loops.start(loop); p < loops.end(loop); p++) {
        lesser[p] = Math.min(loops.item(p), loops.next(loop, p));
        result[p] = Math.max(loops.item(p), loops.next(loop, p));
      }
    }
    Rows groups = loops.withItems(lesser).positions(cells.vertexCount());
    int[] firstWith = new int[cells.vertexCount()];
    Arrays.fill(firstWith, -1);
    for (int i = 0; i < groups.itemCount(); i++) {
      int p = groups.item(i);
      int greater = result[p];
      if (firstWith[greater] < 0 || lesser[firstWith[greater]] != lesser[p]) {
        firstWith[greater] = p;
      }
      result[p] = firstWith[greater];
    }
    return result;
  }

  /** Hashes each loop by its set of edges, with open addressing. */
  private int[] firstOfEqualFaces() {
    int[] result = new int[loopEdges.count()];
    int[] slots = new int[Integer.highestOneBit(result.length) * 4];
    int[] marks = new int[count(1)];
    for (int loop = 0; loop < result.length; loop++) {
      long hash = 0;
      for (int p = loopEdges.start(loop); p < loopEdges.end(loop); p++) {
        long mixed = (loopEdges.item(p) + 1L) * 0x9E3779B97F4A7C15L;
        hash += (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
        marks[loopEdges.item(p)] = loop + 1;
      }
      int slot = (int) (hash >>> 33) & (slots.length - 1);
      while (slots[slot] != 0 && !isMarked(slots[slot] - 1, loop, marks)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = slots[slot] == 0 ? loop + 1 : slots[slot];
      result[loop] = slots[slot] - 1;
    }
    return result;
  }

  private boolean isMarked(int earlier, int loop, int[] marks) {
    boolean same = loopEdges.length(earlier) == loopEdges.length(loop);
    for (int p = loopEdges.start(earlier); same && p < loopEdges.end(earlier); p++) {
      same = marks[loopEdges.item(p)] == loop + 1;
    }
    return same;
  }
}
