package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;

/**
 * A k-d tree of seeds, held as x, y, z in turn. Each node keeps the box round its seeds, so the
 * tree stays valid as they move: only the boxes are refitted.
 */
final class SeedTree {
  private static final int LEAF = 8;

  private final double[] seeds;
  private final double[] boxes;

  /** The seeds from leaf to leaf, an order that keeps neighbours close. */
  final int[] order;

  SeedTree(double[] seeds) {
    this.seeds = seeds;
    order = IntStream.range(0, seeds.length / 3).toArray();
    boxes = new double[24 * Integer.highestOneBit(order.length / LEAF + 1)];
    divide(1, 0, order.length, new double[order.length]);
  }

  /** Returns seeds in the order of their tree. */
  static double[] sorted(double[] seeds) {
    int[] order = new SeedTree(seeds).order;
    double[] sorted = new double[seeds.length];
    Arrays.setAll(sorted, i -> seeds[3 * order[i / 3] + i % 3]);
    return sorted;
  }

  private void divide(int node, int from, int to, double[] keys) {
    enclose(node, from, to);
    if (to - from > LEAF) {
      int axis = 0;
      for (int i = 1; i < 3; i++) {
        axis = extent(node, i) > extent(node, axis) ? i : axis;
      }
      int middle = (from + to) >>> 1;
      for (int i = from; i < to; i++) {
        keys[i] = seeds[3 * order[i] + axis];
      }
      BoxTree.selectMedian(keys, order, from, to, (low, high) -> middle);
      divide(2 * node, from, middle, keys);
      divide(2 * node + 1, middle, to, keys);
    }
  }

  private double extent(int node, int axis) {
    return boxes[6 * node + 3 + axis] - boxes[6 * node + axis];
  }

  private void enclose(int node, int from, int to) {
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, seeds[3 * order[i] + axis]);
        high = Math.max(high, seeds[3 * order[i] + axis]);
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }

  void refit() {
    refit(1, 0, order.length);
  }

  private void refit(int node, int from, int to) {
    if (to - from <= LEAF) {
      enclose(node, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    refit(2 * node, from, middle);
    refit(2 * node + 1, middle, to);
    for (int i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[12 * node + i], boxes[12 * node + 6 + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[12 * node + 3 + i], boxes[12 * node + 9 + i]);
    }
  }

  /**
   * Cuts a seed's cell by its bisectors with the likely neighbours, and then with all seeds within
   * {@code reach} times the distance to its furthest vertex. No seed beyond reach 2 can cut it.
   */
  void clip(ConvexCell cell, int seed, int[] likely, double reach) {
    // Nearest first: a plane that only grazes the final cell then cuts nothing.
    long[] keys = new long[likely.length];
    int count = 0;
    for (int other : likely) {
      if (other >= 0) {
        keys[count++] =
            Double.doubleToRawLongBits(squaredSeparation(seed, other)) >> 32 << 32 | other;
      }
    }
    Arrays.sort(keys, 0, count);
    for (int i = 0; i < count; i++) {
      bisect(cell, seed, (int) keys[i]);
    }
    search(cell, seed, likely, reach * reach, 1, 0, order.length);
  }

  private void search(
      ConvexCell cell, int seed, int[] done, double factor, int node, int from, int to) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        int other = order[i];
        if (squaredSeparation(seed, other) < factor * cell.squaredRadius()
            && other != seed
            && !Loops.contains(done, other)) {
          bisect(cell, seed, other);
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double left = squaredDistance(2 * node, seed);
    double right = squaredDistance(2 * node + 1, seed);
    if (right < left && right < factor * cell.squaredRadius()) {
      search(cell, seed, done, factor, 2 * node + 1, middle, to);
    }
    if (left < factor * cell.squaredRadius()) {
      search(cell, seed, done, factor, 2 * node, from, middle);
    }
    if (right >= left && right < factor * cell.squaredRadius()) {
      search(cell, seed, done, factor, 2 * node + 1, middle, to);
    }
  }

  private void bisect(ConvexCell cell, int seed, int other) {
    double x = seeds[3 * other] - seeds[3 * seed];
    double y = seeds[3 * other + 1] - seeds[3 * seed + 1];
    double z = seeds[3 * other + 2] - seeds[3 * seed + 2];
    cell.clip(x, y, z, (x * x + y * y + z * z) / 2, other);
  }

  private double squaredSeparation(int seed, int other) {
    double x = seeds[3 * other] - seeds[3 * seed];
    double y = seeds[3 * other + 1] - seeds[3 * seed + 1];
    double z = seeds[3 * other + 2] - seeds[3 * seed + 2];
    return x * x + y * y + z * z;
  }

  private double squaredDistance(int node, int seed) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double below = boxes[6 * node + i] - seeds[3 * seed + i];
      double above = seeds[3 * seed + i] - boxes[6 * node + 3 + i];
      // Twice the positive parts, without a branch.
      double gap = (below + Math.abs(below)) + (above + Math.abs(above));
      sum += gap * gap;
    }
    return sum / 4;
  }
}
