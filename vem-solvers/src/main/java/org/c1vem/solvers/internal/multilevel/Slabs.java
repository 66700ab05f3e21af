package org.c1vem.solvers.internal.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.math.Spread;

/**
 * Cuts the blocks into slabs across the domain, and colours those so that two of one colour touch
 * no common row. They depend on the system alone, so threads do not change the bits.
 *
 * @param byColour for each colour and each of its slabs, the blocks in increasing order
 */
record Slabs(List<int[][]> byColour) {
  private static final int MOST = 32;
  private static final int LEAST_ENTRIES = 100_000;

  /** A slab is at least about this many blocks thick. */
  private static final double LAYERS = 5;

  static Slabs of(BlockPattern pattern, SystemStructure structure) {
    int dimension = structure.dimension();
    int n = pattern.blocks();
    double wanted =
        Math.min(
            Math.pow(n, 1.0 / Math.max(1, dimension)) / LAYERS,
            (double) pattern.entries() / LEAST_ENTRIES);
    int count = wanted < 3 ? 1 : Math.min(MOST, 4 * (int) Math.round(wanted / 4));
    int[] slabOf = count == 1 ? new int[n] : cut(n, count, dimension, structure.coordinates());
    long[] conflicts = new long[count];
    for (int block = 0; block < n; block++) {
      long writers = 0;
      for (int arc = pattern.firstArc[block]; arc < pattern.firstArc[block + 1]; arc++) {
        writers |= 1L << slabOf[pattern.target[arc]];
      }
      for (long rest = writers; rest != 0; rest &= rest - 1) {
        conflicts[Long.numberOfTrailingZeros(rest)] |= writers;
      }
    }
    List<int[][]> byColour = new ArrayList<>();
    for (long open = (1L << count) - 1; open != 0; ) {
      List<int[]> slabs = new ArrayList<>();
      for (long free = open; free != 0; ) {
        int slab = Long.numberOfTrailingZeros(free);
        slabs.add(IntStream.range(0, n).filter(block -> slabOf[block] == slab).toArray());
        free &= ~(conflicts[slab] | (1L << slab));
        open &= ~(1L << slab);
      }
      byColour.add(slabs.toArray(int[][]::new));
    }
    return new Slabs(byColour);
  }

  /**
   * Cuts across the longest axis. Of equal ones it takes the last, along which numbers rise
   * slowest.
   */
  private static int[] cut(int n, int count, int dimension, double[] coordinates) {
    double[] along = IntStream.range(0, n).asDoubleStream().toArray();
    double longest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int i = axis;
      double[] values =
          IntStream.range(0, n).mapToDouble(block -> coordinates[block * dimension + i]).toArray();
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      along = range.getMax() - range.getMin() > 0.7 * longest ? values : along;
      longest = Math.max(longest, range.getMax() - range.getMin());
    }
    double[] positions = along;
    double[] sample = Spread.of(n, 4096).mapToDouble(block -> positions[block]).sorted().toArray();
    double[] cuts =
        IntStream.range(1, count).mapToDouble(k -> sample[k * sample.length / count]).toArray();
    return Arrays.stream(positions)
        .mapToInt(x -> Math.abs(Arrays.binarySearch(cuts, x) + 1))
        .toArray();
  }
}
