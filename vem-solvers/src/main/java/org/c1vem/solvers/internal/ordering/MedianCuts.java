package org.c1vem.solvers.internal.ordering;

/**
 * Candidate cuts of a graph, each at the median of a key on the vertices. All are tried in one pass
 * over the arcs: bit k of a vertex's mask says whether its key k is above the median.
 */
final class MedianCuts {
  /** Larger graphs are sampled. A sample's median is off by 1/(2√160) = 4% of the vertices. */
  private static final int EXACT_MEDIAN = 160;

  private final Graph graph;
  private final int[] above;
  private final int[] weightAbove = new int[Integer.SIZE];
  private int totalWeight;
  private int keys;

  MedianCuts(Graph graph) {
    this.graph = graph;
    above = new int[graph.size()];
    for (int weight : graph.weights()) {
      totalWeight += weight;
    }
  }

  boolean isEmpty() {
    return keys == 0;
  }

  /**
   * Adds a key, unless ties leave its halves too unequal, and returns whether it is spread evenly
   * over its range, as a coordinate is on a mesh without grading.
   */
  boolean add(double[] key) {
    int n = key.length;
    double[] sample = new double[n <= EXACT_MEDIAN ? n : Math.min(EXACT_MEDIAN + n / 16, 4000)];
    for (int i = 0; i < sample.length; i++) {
      // Multiples of the golden ratio do not fall in step with the rows of a grid.
      long fraction = (i * 0x9E3779B9L) & 0xFFFFFFFFL;
      sample[i] = key[n <= EXACT_MEDIAN ? i : (int) ((fraction * n) >>> 32)];
    }
    double median = select(sample, (sample.length - 1) / 2);
    int count = 0;
    int weight = 0;
    int[] weights = graph.weights();
    for (int v = 0; v < n; v++) {
      int high = key[v] > median ? 1 : 0;
      above[v] = (above[v] & ~(1 << keys)) | (high << keys);
      count += high;
      weight += high * weights[v];
    }
    if (count >= 0.2 * n && count <= 0.8 * n) {
      weightAbove[keys++] = weight;
    }
    return isUniform(sample, median);
  }

  /** Returns the entry of a given rank, by Hoare's partitioning. */
  private static double select(double[] values, int rank) {
    for (int from = 0, to = values.length - 1; from < to; ) {
      double pivot = values[rank];
      int i = from;
      int j = to;
      while (i <= j) {
        if (values[i] < pivot) {
          i++;
        } else if (values[j] > pivot) {
          j--;
        } else {
          double value = values[i];
          values[i++] = values[j];
          values[j--] = value;
        }
      }
      from = j < rank ? i : from;
      to = rank < i ? j : to;
    }
    return values[rank];
  }

  /**
   * Returns whether a key is near a uniform one, whose median is central and whose mean distance
   * from that is 0.25 of the range.
   */
  private static boolean isUniform(double[] sample, double median) {
    double least = median;
    double most = median;
    double spread = 0;
    for (double value : sample) {
      least = value < least ? value : least;
      most = value > most ? value : most;
      spread += Math.abs(value - median);
    }
    return spread >= 0.14 * sample.length * (most - least)
        && Math.abs(2 * median - least - most) <= 0.5 * (most - least);
  }

  /** Returns the cheapest cut whose separator is the boundary of one half of a key. */
  Cut best() {
    int[] crossing = new int[above.length];
    int[] boundaries = new int[2 * keys];
    for (int v = 0; v < above.length; v++) {
      crossing[v] = crossingKeys(v);
      for (int rest = crossing[v]; rest != 0; rest &= rest - 1) {
        int k = Integer.numberOfTrailingZeros(rest);
        boundaries[2 * k + ((above[v] >> k) & 1)] += graph.weights()[v];
      }
    }
    int best = 0;
    for (int boundary = 1; boundary < boundaries.length; boundary++) {
      if (cost(boundary, boundaries[boundary]) < cost(best, boundaries[best])) {
        best = boundary;
      }
    }
    byte[] side = new byte[above.length];
    for (int v = 0; v < side.length; v++) {
      int half = (above[v] >> (best / 2)) & 1;
      boolean onBoundary = half == best % 2 && ((crossing[v] >> (best / 2)) & 1) != 0;
      side[v] = onBoundary ? Cut.SEPARATOR : (byte) half;
    }
    return new Cut(graph, side);
  }

  private int crossingKeys(int v) {
    int[] target = graph.target();
    int crossing = 0;
    for (int arc = graph.firstArc()[v], end = graph.firstArc()[v + 1]; arc < end; arc++) {
      crossing |= above[v] ^ above[target[arc]];
    }
    return crossing & ((1 << keys) - 1);
  }

  private double cost(int boundary, int weight) {
    int half =
        boundary % 2 == Cut.HIGH
            ? weightAbove[boundary / 2]
            : totalWeight - weightAbove[boundary / 2];
    return Cut.cost(half - weight, totalWeight - half, weight);
  }
}
