package org.c1vem.solvers.internal.ordering;

import java.util.Arrays;

/**
 * A maximum flow in which each vertex carries at most its weight, by Dinic's method. Vertex v is
 * split into the nodes 2v, where flow enters, and 2v + 1, where it leaves.
 */
final class VertexFlow {
  private static final int UNLIMITED = Integer.MAX_VALUE / 2;

  private final boolean[] sources;
  private final boolean[] sinks;
  private final int[] firstArc;
  private final int[] target;
  private final int[] reverse;
  private final int[] residual;
  private final int[] nextArc;
  private final int[] level;
  private final int[] scratch;

  VertexFlow(Graph graph, boolean[] sources, boolean[] sinks) {
    this.sources = sources;
    this.sinks = sinks;
    int nodes = 2 * graph.size();
    int[] arcs = graph.firstArc();
    firstArc = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      firstArc[node + 1] = firstArc[node] + 1 + arcs[node / 2 + 1] - arcs[node / 2];
    }
    target = new int[firstArc[nodes]];
    reverse = new int[target.length];
    residual = new int[target.length];
    nextArc = Arrays.copyOf(firstArc, nodes);
    level = new int[nodes];
    scratch = new int[nodes];
    for (int v = 0; v < graph.size(); v++) {
      connect(2 * v, 2 * v + 1, graph.weights()[v]);
      for (int arc = arcs[v]; arc < arcs[v + 1]; arc++) {
        connect(2 * v + 1, 2 * graph.target()[arc], UNLIMITED);
      }
    }
  }

  private void connect(int from, int to, int capacity) {
    int forward = nextArc[from]++;
    int backward = nextArc[to]++;
    target[forward] = to;
    target[backward] = from;
    reverse[forward] = backward;
    reverse[backward] = forward;
    residual[forward] = capacity;
  }

  /** Returns the sides of the lightest separators nearest to the sources and to the sinks. */
  byte[][] minimumCuts() {
    for (boolean grown = true; grown; ) {
      grown = false;
      search(true);
      System.arraycopy(firstArc, 0, nextArc, 0, nextArc.length);
      for (int v = 0; v < sources.length; v++) {
        while (sources[v] && augment(2 * v)) {
          grown = true;
        }
      }
    }
    return new byte[][] {sides(true), sides(false)};
  }

  private byte[] sides(boolean fromSources) {
    search(fromSources);
    byte[] side = new byte[sources.length];
    for (int v = 0; v < side.length; v++) {
      boolean near = level[fromSources ? 2 * v : 2 * v + 1] >= 0;
      boolean far = level[fromSources ? 2 * v + 1 : 2 * v] >= 0;
      side[v] = near && !far ? Cut.SEPARATOR : far == fromSources ? Cut.LOW : Cut.HIGH;
    }
    return side;
  }

  /** Sets the level of each node that more flow can reach from a source, or leave for a sink. */
  private void search(boolean fromSources) {
    Arrays.fill(level, -1);
    int count = 0;
    for (int v = 0; v < sources.length; v++) {
      if (fromSources ? sources[v] : sinks[v]) {
        scratch[count] = fromSources ? 2 * v : 2 * v + 1;
        level[scratch[count++]] = 0;
      }
    }
    for (int head = 0; head < count; head++) {
      int node = scratch[head];
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (residual[fromSources ? arc : reverse[arc]] > 0 && level[target[arc]] < 0) {
          level[target[arc]] = level[node] + 1;
          scratch[count++] = target[arc];
        }
      }
    }
  }

  /** Sends flow along one path of rising levels to any sink, if there is one. */
  private boolean augment(int source) {
    int[] path = scratch;
    int length = 0;
    int node = source;
    while (node % 2 == 0 || !sinks[node / 2]) {
      int arc = nextArc[node];
      int end = firstArc[node + 1];
      while (arc < end && (residual[arc] == 0 || level[target[arc]] != level[node] + 1)) {
        arc++;
      }
      nextArc[node] = arc;
      if (arc < end) {
        path[length++] = arc;
        node = target[arc];
      } else if (length == 0) {
        return false;
      } else {
        level[node] = -1;
        node = target[reverse[path[--length]]];
      }
    }
    int amount = UNLIMITED;
    for (int i = 0; i < length; i++) {
      amount = Math.min(amount, residual[path[i]]);
    }
    for (int i = 0; i < length; i++) {
      residual[path[i]] -= amount;
      residual[reverse[path[i]]] += amount;
    }
    return true;
  }
}
