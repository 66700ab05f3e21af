package org.c1vem.core.internal.numbering;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Shares the cells among the processes, by recursive bisection along the longest extent. */
public final class Partition {
  private final int[] ownCells;

  private final ProcessGroup processes;

  private final int[] ranks;

  public Partition(Mesh mesh, ProcessGroup processes) {
    this.processes = processes;
    ranks = new int[mesh.cellCount()];
    if (processes.size() > 1) {
      double[][] centres = Vectors.rows(ranks.length, c -> mesh.cell(c).centroid());
      Integer[] cells = IntStream.range(0, ranks.length).boxed().toArray(Integer[]::new);
      bisect(cells, centres, 0, processes.size());
    }
    int rank = processes.rank();
    ownCells = IntStream.range(0, ranks.length).filter(c -> ranks[c] == rank).toArray();
  }

  public ProcessGroup processes() {
    return processes;
  }

  /** Returns this process's cells, in increasing order. */
  public int[] ownCells() {
    return ownCells;
  }

  int rankOf(int cell) {
    return ranks[cell];
  }

  private void bisect(Integer[] cells, double[][] centres, int firstRank, int count) {
    if (count == 1 || cells.length == 0) {
      Arrays.stream(cells).forEach(c -> ranks[c] = firstRank);
      return;
    }
    double[][] box = Loops.box(Vectors.rows(cells.length, i -> centres[cells[i]]));
    List<Double> extents = Arrays.stream(Vectors.minus(box[1], box[0])).boxed().toList();
    int axis = extents.indexOf(Collections.max(extents));
    Arrays.sort(cells, Comparator.comparingDouble(c -> centres[c][axis]));
    int lower = count / 2;
    int cut = (int) ((long) cells.length * lower / count);
    bisect(Arrays.copyOfRange(cells, 0, cut), centres, firstRank, lower);
    bisect(Arrays.copyOfRange(cells, cut, cells.length), centres, firstRank + lower, count - lower);
  }
}
