package org.c1vem.solvers.internal.ordering;

import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;

/** Finds a small balanced separator: the best of several median cuts, then improved by a flow. */
record Separators(int dimension, double[] coordinates) {
  /** The sizes from which costlier cuts are tried. Free choices, which affect only the fill. */
  private static final int OBLIQUE_FROM = 200;

  private static final int DISTANCES_FROM = 100;
  private static final int FLOW_FROM = 100;

  /** Cuts a graph of at least two vertices. */
  Cut find(Graph graph) {
    int n = graph.size();
    MedianCuts cuts = new MedianCuts(graph);
    double[][] axes = new double[Math.min(dimension, 3)][];
    boolean uniform = true;
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = coordinate(graph, axis);
      uniform &= cuts.add(axes[axis]);
    }
    for (int a = 0; a < axes.length && n >= OBLIQUE_FROM; a++) {
      for (int b = 0; b < a; b++) {
        cuts.add(Vectors.plus(axes[a], axes[b]));
        cuts.add(Vectors.minus(axes[a], axes[b]));
      }
    }
    if (cuts.isEmpty() || (!uniform && n >= DISTANCES_FROM)) {
      int[] fromFirst = graph.distancesFrom(0);
      if (Arrays.stream(fromFirst).anyMatch(distance -> distance < 0)) {
        return betweenComponents(graph);
      }
      addDistances(graph, fromFirst, cuts);
    }
    if (cuts.isEmpty()) {
      cuts.add(Arrays.stream(graph.blocks()).asDoubleStream().toArray());
    }
    Cut cut = cuts.best();
    return n < FLOW_FROM || (uniform && isFlat(cut, axes))
        ? cut
        : FlowRefinement.improve(graph, cut);
  }

  private double[] coordinate(Graph graph, int axis) {
    int[] blocks = graph.blocks();
    double[] key = new double[blocks.length];
    for (int v = 0; v < key.length; v++) {
      key[v] = coordinates[dimension * blocks[v] + axis];
    }
    return key;
  }

  /** Distances from two vertices far apart stand in for coordinates, and follow any grading. */
  private static void addDistances(Graph graph, int[] fromFirst, MedianCuts cuts) {
    int[] fromEnd = graph.distancesFrom(farthest(fromFirst));
    int[] fromOtherEnd = graph.distancesFrom(farthest(fromEnd));
    double[] a = Arrays.stream(fromEnd).asDoubleStream().toArray();
    double[] b = Arrays.stream(fromOtherEnd).asDoubleStream().toArray();
    cuts.add(a);
    cuts.add(b);
    cuts.add(Vectors.minus(a, b));
  }

  private static int farthest(int[] distances) {
    int farthest = 0;
    for (int v = 1; v < distances.length; v++) {
      if (distances[v] > distances[farthest]) {
        farthest = v;
      }
    }
    return farthest;
  }

  /** Gives each component to the side that has fewer vertices so far. */
  private static Cut betweenComponents(Graph graph) {
    byte[] side = new byte[graph.size()];
    int[] distances = new int[side.length];
    Arrays.fill(distances, -1);
    int[] component = new int[side.length];
    int excess = 0;
    for (int root = 0; root < side.length; root++) {
      if (distances[root] < 0) {
        int count = graph.search(root, distances, component);
        for (int i = 0; i < count; i++) {
          side[component[i]] = excess > 0 ? Cut.HIGH : Cut.LOW;
        }
        excess += excess > 0 ? -count : count;
      }
    }
    return new Cut(graph, side);
  }

  /** A separator within one coordinate plane follows a grid, and a flow would not better it. */
  private static boolean isFlat(Cut cut, double[][] axes) {
    int[] separator = cut.vertices(Cut.SEPARATOR);
    for (double[] axis : axes) {
      int same = 0;
      while (same < separator.length && axis[separator[same]] == axis[separator[0]]) {
        same++;
      }
      if (same == separator.length) {
        return true;
      }
    }
    return false;
  }
}
