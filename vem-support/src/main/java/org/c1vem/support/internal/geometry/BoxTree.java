package org.c1vem.support.internal.geometry;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the boxes that meet a box. It splits at medians, so its depth is logarithmic however the
 * boxes are graded. A box is its least coordinates followed by its greatest.
 */
public final class BoxTree {
  private static final int LEAF = 8;

  private final int dimension;
  private final double[] boxes;
  private final int[] order;
  private final double[] nodes;

  public BoxTree(int dimension, Stream<double[]> boxes) {
    this(dimension, boxes.flatMapToDouble(Arrays::stream).toArray());
  }

  /** Takes the boxes one after another in one array. */
  public BoxTree(int dimension, double[] boxes) {
    this.dimension = dimension;
    this.boxes = boxes;
    order = IntStream.range(0, boxes.length / (2 * dimension)).toArray();
    int leaves = 1;
    while (leaves * LEAF < order.length) {
      leaves *= 2;
    }
    nodes = new double[4 * dimension * leaves];
    build(1, 0, order.length, new double[order.length]);
  }

  /** Returns the indices of the boxes within a margin of a box. */
  public int[] find(double[] box, double margin) {
    double[] wide = box.clone();
    for (int axis = 0; axis < dimension; axis++) {
      wide[axis] -= margin;
      wide[dimension + axis] += margin;
    }
    IntList found = new IntList();
    search(1, 0, order.length, wide, found);
    return found.toArray();
  }

  /** Returns the bounding box of some points. */
  public static double[] boxOf(double[]... points) {
    int d = points[0].length;
    double[] box = new double[2 * d];
    Arrays.setAll(box, i -> points[0][i % d]);
    for (double[] point : points) {
      for (int axis = 0; axis < d; axis++) {
        box[axis] = Math.min(box[axis], point[axis]);
        box[d + axis] = Math.max(box[d + axis], point[axis]);
      }
    }
    return box;
  }

  private void search(int node, int from, int to, double[] box, IntList found) {
    if (!meets(nodes, node, box)) {
      return;
    }
    if (to - from > LEAF) {
      search(2 * node, from, (from + to) >>> 1, box, found);
      search(2 * node + 1, (from + to) >>> 1, to, box, found);
      return;
    }
    for (int i = from; i < to; i++) {
      if (meets(boxes, order[i], box)) {
        found.add(order[i]);
      }
    }
  }

  private boolean meets(double[] all, int index, double[] box) {
    int at = 2 * dimension * index;
    for (int axis = 0; axis < dimension; axis++) {
      if (all[at + axis] > box[dimension + axis] || all[at + dimension + axis] < box[axis]) {
        return false;
      }
    }
    return true;
  }

  private void build(int node, int from, int to, double[] keys) {
    int widest = 0;
    double widestSpread = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double firstMiddle = low;
      double lastMiddle = high;
      for (int i = from; i < to; i++) {
        double a = boxes[2 * dimension * order[i] + axis];
        double b = boxes[2 * dimension * order[i] + dimension + axis];
        low = a < low ? a : low;
        high = b > high ? b : high;
        firstMiddle = a + b < firstMiddle ? a + b : firstMiddle;
        lastMiddle = a + b > lastMiddle ? a + b : lastMiddle;
      }
      nodes[2 * dimension * node + axis] = low;
      nodes[2 * dimension * node + dimension + axis] = high;
      if (lastMiddle - firstMiddle > widestSpread) {
        widestSpread = lastMiddle - firstMiddle;
        widest = axis;
      }
    }
    if (to - from > LEAF) {
      for (int i = from; i < to; i++) {
        int at = 2 * dimension * order[i] + widest;
        keys[i] = boxes[at] + boxes[at + dimension];
      }
      int middle = (from + to) >>> 1;
      // Pivots from Knuth's MMIX generator, because meshes come in patterned orders.
      long[] state = {middle};
      selectMedian(
          keys,
          order,
          from,
          to,
          (low, high) -> {
            state[0] = state[0] * 6364136223846793005L + 1442695040888963407L;
            return low + (int) (state[0] >>> 33) % (high - low + 1);
          });
      build(2 * node, from, middle, keys);
      build(2 * node + 1, middle, to, keys);
    }
  }

  /**
   * Hoare's quickselect: permutes a range of keys, and the items with them, until the middle one is
   * the median. {@code pivots} chooses a place between two others.
   */
  public static void selectMedian(
      double[] keys, int[] items, int from, int to, IntBinaryOperator pivots) {
    int rank = (from + to) >>> 1;
    int low = from;
    int high = to - 1;
    while (low < high) {
      double pivot = keys[pivots.applyAsInt(low, high)];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double key = keys[i];
          keys[i] = keys[j];
          keys[j] = key;
          int item = items[i];
          items[i++] = items[j];
          items[j--] = item;
        }
      }
      low = rank > j ? i : low;
      high = rank < i ? j : high;
    }
  }
}
