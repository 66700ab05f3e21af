package org.c1vem.core.internal;

import java.util.stream.IntStream;
import org.c1vem.mesh.Mesh;

/** A choice of cells that is the same on every run and every process. */
final class CellSample {
  /** Prime, and above any count of cells, so stepping by it visits each cell once. */
  private static final long STRIDE = 2_654_435_761L;

  private CellSample() {}

  /** Returns at most so many distinct cells. */
  static IntStream spread(Mesh mesh, int most) {
    return IntStream.range(0, Math.min(most, mesh.cellCount()))
        .map(i -> (int) (i * STRIDE % mesh.cellCount()));
  }
}
