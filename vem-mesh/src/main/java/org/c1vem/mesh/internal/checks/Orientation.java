package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;

final class Orientation {
  private Orientation() {}

  static void mend(Cells cells) {
    for (int c = 0; c < cells.count(); c++) {
      if (cells.dimension == 3) {
        align(cells, c);
      }
      if (cells.signedMeasure(c) < 0) {
        for (int loop = cells.firstLoop(c); loop < cells.firstLoop(c + 1); loop++) {
          cells.loops.reverse(loop);
        }
      }
    }
  }

  private static void align(Cells cells, int c) {
    Rows loops = cells.loops;
    int first = cells.firstLoop(c);
    int[] queue = new int[cells.firstLoop(c + 1) - first];
    boolean[] reached = new boolean[queue.length];
    Arrays.fill(queue, first);
    reached[0] = true;
    int size = 1;
    for (int i = 0; i < size; i++) {
      for (int other = first; other < first + queue.length; other++) {
        for (int p = loops.start(queue[i]); p < loops.end(queue[i]); p++) {
          for (int q = loops.start(other); q < loops.end(other) && !reached[other - first]; q++) {
            int a = loops.item(p);
            int b = loops.next(queue[i], p);
            boolean same = a == loops.item(q) && b == loops.next(other, q);
            if (same || (b == loops.item(q) && a == loops.next(other, q))) {
              reached[other - first] = true;
              queue[size++] = other;
              if (same) {
                loops.reverse(other);
              }
            }
          }
        }
      }
    }
    if (size < queue.length) {
      throw new InvalidInputException("the faces of cell " + c + " are not connected");
    }
  }
}
