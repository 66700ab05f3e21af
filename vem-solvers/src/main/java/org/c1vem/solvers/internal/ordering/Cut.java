package org.c1vem.solvers.internal.ordering;

/** A graph split into a separator and two sides that no arc joins. */
final class Cut {
  static final byte LOW = 0;
  static final byte HIGH = 1;
  static final byte SEPARATOR = 2;

  final byte[] side;
  final int[] weights = new int[3];
  final int[] counts = new int[3];

  Cut(Graph graph, byte[] side) {
    this.side = side;
    int[] vertexWeights = graph.weights();
    for (int v = 0; v < side.length; v++) {
      weights[side[v]] += vertexWeights[v];
      counts[side[v]]++;
    }
  }

  /** Returns the separator's weight, raised by about what the imbalance adds to the elimination. */
  static double cost(int low, int high, int separator) {
    double imbalance = (low - high) / (double) Math.max(1, low + high);
    return separator * (1 + imbalance * imbalance);
  }

  double cost() {
    return cost(weights[LOW], weights[HIGH], weights[SEPARATOR]);
  }

  /** Returns the vertices of one side, in increasing order. */
  int[] vertices(int which) {
    int[] vertices = new int[counts[which]];
    for (int v = 0, at = 0; at < vertices.length; v++) {
      if (side[v] == which) {
        vertices[at++] = v;
      }
    }
    return vertices;
  }
}
