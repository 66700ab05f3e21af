package org.c1vem.core.internal.numbering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.mesh.Mesh;

/** Shares the cells among the processes, by recursive bisection along the longest extent. */
public final class Partition {
  private final int[] ownCells;

  private final ProcessGroup processes;

  private final int[] ranks;

  public Partition(Mesh mesh, ProcessGroup processes) {
    this.processes = processes;
    ranks = new int[mesh.cellCount()];
    if (processes.size() > 1) {
      double[][] centres = new double[ranks.length][];
      Arrays.setAll(centres, c -> mesh.cell(c).centroid());
      bisect(
          IntStream.range(0, ranks.length).boxed().toArray(Integer[]::new),
          centres,
          0,
          processes.size());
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
    int axis =
        IntStream.range(0, centres[0].length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> {
                      var range =
                          Arrays.stream(cells).mapToDouble(c -> centres[c][i]).summaryStatistics();
                      return range.getMax() - range.getMin();
                    }))
            .orElseThrow();
    Arrays.sort(cells, Comparator.comparingDouble(c -> centres[c][axis]));
    int lower = count / 2;
    int cut = (int) ((long) cells.length * lower / count);
    bisect(Arrays.copyOfRange(cells, 0, cut), centres, firstRank, lower);
    bisect(Arrays.copyOfRange(cells, cut, cells.length), centres, firstRank + lower, count - lower);
  }
}
