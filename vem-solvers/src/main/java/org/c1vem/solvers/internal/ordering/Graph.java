package org.c1vem.solvers.internal.ordering;

import java.util.Arrays;
import org.c1vem.solvers.internal.sparse.BlockPattern;

/**
 * Some of the blocks and the couplings among them, numbered from 0.
 *
 * @param blocks the block of each vertex
 * @param weights the number of unknowns of each vertex
 * @param firstArc the first arc of each vertex, then the number of arcs
 * @param target the other end of each arc, which may be the vertex itself
 */
record Graph(int[] blocks, int[] weights, int[] firstArc, int[] target) {
  static Graph of(BlockPattern pattern) {
    int[] blocks = new int[pattern.blocks()];
    int[] weights = new int[blocks.length];
    for (int v = 0; v < blocks.length; v++) {
      blocks[v] = v;
      weights[v] = pattern.size(v);
    }
    return new Graph(blocks, weights, pattern.firstArc, pattern.target);
  }

  int size() {
    return blocks.length;
  }

  /** Returns the graph on some vertices, in the order given. */
  Graph subgraph(int[] vertices) {
    int[] local = new int[size()];
    int arcs = 0;
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i + 1;
      arcs += firstArc[vertices[i] + 1] - firstArc[vertices[i]];
    }
    int n = vertices.length;
    Graph part = new Graph(new int[n], new int[n], new int[n + 1], new int[arcs]);
    for (int i = 0; i < n; i++) {
      part.blocks[i] = blocks[vertices[i]];
      part.weights[i] = weights[vertices[i]];
      part.firstArc[i + 1] = copyArcs(vertices[i], local, part.target, part.firstArc[i]);
    }
    return part;
  }

  private int copyArcs(int v, int[] local, int[] copy, int at) {
    for (int arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      if (local[target[arc]] > 0 && target[arc] != v) {
        copy[at++] = local[target[arc]] - 1;
      }
    }
    return at;
  }

  /** Returns the number of arcs from a vertex to each other, or −1 where there is no path. */
  int[] distancesFrom(int root) {
    int[] distances = new int[size()];
    Arrays.fill(distances, -1);
    search(root, distances, new int[size()]);
    return distances;
  }

  /** Lists the component of a vertex breadth first, sets its distances, and returns its size. */
  int search(int root, int[] distances, int[] queue) {
    distances[root] = 0;
    queue[0] = root;
    int count = 1;
    for (int head = 0; head < count; head++) {
      int v = queue[head];
      for (int arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (distances[target[arc]] < 0) {
          distances[target[arc]] = distances[v] + 1;
          queue[count++] = target[arc];
        }
      }
    }
    return count;
  }
}
