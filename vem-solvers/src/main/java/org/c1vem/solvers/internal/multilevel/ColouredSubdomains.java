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
 * A multicolour ordering: the domain is cut into strips, and two of one colour touch no common row.
 * They depend on the system alone, so threads do not change the bits.
 *
 * @param byColour for each colour and each of its subdomains, the blocks in increasing order
 */
record ColouredSubdomains(List<int[][]> byColour) {
  /** The bits of a long must hold them all. */
  private static final int MOST = 32;

  /** The work for one thread. A free choice, which affects only the speed. */
  private static final int LEAST_ENTRIES = 100_000;

  /** Strips two blocks thick need only two colours; the rest is a margin for irregular meshes. */
  private static final double LAYERS = 5;

  static ColouredSubdomains of(BlockPattern pattern, SystemStructure structure) {
    int dimension = structure.dimension();
    int n = pattern.blocks();
    double wanted =
        Math.min(
            Math.pow(n, 1.0 / Math.max(1, dimension)) / LAYERS,
            (double) pattern.entries() / LEAST_ENTRIES);
    int count = wanted < 3 ? 1 : Math.min(MOST, 4 * (int) Math.round(wanted / 4));
    int[] stripOf = count == 1 ? new int[n] : cut(n, count, dimension, structure.coordinates());
    long[] conflicts = new long[count];
    for (int block = 0; block < n; block++) {
      long writers = 0;
      for (int arc = pattern.firstArc[block]; arc < pattern.firstArc[block + 1]; arc++) {
        writers |= 1L << stripOf[pattern.target[arc]];
      }
      for (long rest = writers; rest != 0; rest &= rest - 1) {
        conflicts[Long.numberOfTrailingZeros(rest)] |= writers;
      }
    }
    List<int[][]> byColour = new ArrayList<>();
    for (long open = (1L << count) - 1; open != 0; ) {
      List<int[]> strips = new ArrayList<>();
      for (long free = open; free != 0; ) {
        int strip = Long.numberOfTrailingZeros(free);
        strips.add(IntStream.range(0, n).filter(block -> stripOf[block] == strip).toArray());
        free &= ~(conflicts[strip] | (1L << strip));
        open &= ~(1L << strip);
      }
      byColour.add(strips.toArray(int[][]::new));
    }
    return new ColouredSubdomains(byColour);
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
