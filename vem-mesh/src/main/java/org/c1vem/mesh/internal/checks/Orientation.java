package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.IntList;

/**
 * Turns polygons counter-clockwise and faces outwards: first alike, through the edges that they
 * share, then by the sign of the volume. It refuses a polyhedron that is not one closed surface.
 */
final class Orientation {
  private final Topology topology;
  private final Cells cells;
  private final Rows loops;
  private final int[] lastPositions;
  private final IntList pending = new IntList();

  private Orientation(Topology topology) {
    this.topology = topology;
    cells = topology.cells;
    loops = cells.loops;
    lastPositions = new int[cells.dimension == 3 ? topology.count(1) : 0];
    Arrays.fill(lastPositions, -1);
  }

  /** Returns the same cells if all turn the right way. */
  static Cells repair(Topology topology, List<String> notes) {
    Cells cells = topology.cells;
    Orientation orientation = new Orientation(topology);
    BitSet reversed = new BitSet();
    for (int c = 0; c < cells.count(); c++) {
      if (cells.dimension == 3) {
        orientation.align(c, reversed);
      }
      double measure = 0;
      for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
        measure += (reversed.get(loop) ? -1 : 1) * cells.cone(c, loop);
      }
      if (measure < 0) {
        reversed.flip(cells.firstLoop(c), cells.firstLoop(c + 1));
      }
    }
    if (reversed.isEmpty()) {
      return cells;
    }
    String kind = cells.dimension == 2 ? "clockwise cell" : "inward face";
    notes.add("reversed the orientation of " + Places.counted(reversed.cardinality(), kind));
    return cells.with(cells.loops.reversed(reversed));
  }

  /** Marks the faces of a cell that turn against its first. */
  private void align(int cell, BitSet reversed) {
    int firstLoop = cells.firstLoop(cell);
    int base = cells.firstPosition(cell);
    int[] mates = mates(cell);
    int[] owners = new int[mates.length];
    boolean[] reached = new boolean[cells.firstLoop(cell + 1) - firstLoop];
    for (int f = 0; f < reached.length; f++) {
      Arrays.fill(owners, loops.start(firstLoop + f) - base, loops.end(firstLoop + f) - base, f);
    }
    reached[0] = true;
    pending.add(firstLoop);
    int count = 1;
    while (pending.size() > 0) {
      int loop = pending.removeLast();
      for (int p = loops.start(loop); p < loops.end(loop); p++) {
        int mate = mates[p - base];
        int other = firstLoop + owners[mate - base];
        boolean mustReverse = reversed.get(loop) ^ (loops.item(p) == loops.item(mate));
        if (!reached[other - firstLoop]) {
          reached[other - firstLoop] = true;
          if (mustReverse) {
            reversed.set(other);
          }
          pending.add(other);
          count++;
        } else if (reversed.get(other) != mustReverse) {
          throw fault(cell, p, "is self-intersecting: its faces cannot all turn outwards at the ");
        }
      }
    }
    if (count < reached.length) {
      throw Places.fault(
          cells, cell, "has a cavity or several parts: its faces are not one connected surface");
    }
  }

  /** Returns for each position of a cell the other position that has the same edge. */
  private int[] mates(int cell) {
    int base = cells.firstPosition(cell);
    int[] mates = new int[cells.firstPosition(cell + 1) - base];
    Arrays.fill(mates, -1);
    for (int p = base; p < base + mates.length; p++) {
      int edge = topology.loopEdges.item(p);
      int last = lastPositions[edge];
      lastPositions[edge] = p;
      if (last >= base) {
        if (mates[last - base] >= 0) {
          throw fault(cell, p, "is not a manifold: more than two of its faces meet at the ");
        }
        mates[last - base] = p;
        mates[p - base] = last;
      }
    }
    for (int i = 0; i < mates.length; i++) {
      if (mates[i] < 0) {
        throw fault(cell, base + i, "is not closed: only one of its faces has the ");
      }
    }
    return mates;
  }

  private InvalidInputException fault(int cell, int position, String cause) {
    int[] ends = topology.incident(1, topology.loopEdges.item(position), 0);
    return Places.fault(cells, cell, cause + Places.side(cells, ends));
  }
}
