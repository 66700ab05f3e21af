package org.c1vem.solvers.internal.ordering;

import java.util.Arrays;

/** Flow-based refinement of a separator: a maximum flow in a band about it finds the lightest. */
final class FlowRefinement {
  /** The breadth-first layers on each side. A free choice, which affects only the fill. */
  private static final int LAYERS = 3;

  /** The share of each side that the band may take, which bounds the imbalance. */
  private static final double SHARE = 0.3;

  private final Graph graph;
  private final Cut cut;
  private final boolean[] inside;
  private final int[] vertices;

  private FlowRefinement(Graph graph, Cut cut) {
    this.graph = graph;
    this.cut = cut;
    inside = new boolean[graph.size()];
    int[] separator = cut.vertices(Cut.SEPARATOR);
    int[] room = {(int) (SHARE * cut.counts[Cut.LOW]), (int) (SHARE * cut.counts[Cut.HIGH])};
    int[] queue = Arrays.copyOf(separator, separator.length + room[0] + room[1]);
    for (int v : separator) {
      inside[v] = true;
    }
    int count = separator.length;
    for (int layer = 0, head = 0; layer < LAYERS; layer++) {
      for (int end = count; head < end; head++) {
        count = addNeighbours(queue[head], room, queue, count);
      }
    }
    vertices = Arrays.copyOf(queue, count);
  }

  private int addNeighbours(int v, int[] room, int[] queue, int count) {
    for (int arc = graph.firstArc()[v]; arc < graph.firstArc()[v + 1]; arc++) {
      int u = graph.target()[arc];
      if (!inside[u] && room[cut.side[u]] > 0) {
        room[cut.side[u]]--;
        inside[u] = true;
        queue[count++] = u;
      }
    }
    return count;
  }

  /** Returns a cut that costs no more than the given one. */
  static Cut improve(Graph graph, Cut cut) {
    if (cut.counts[Cut.LOW] == 0 || cut.counts[Cut.HIGH] == 0) {
      return cut;
    }
    FlowRefinement band = new FlowRefinement(graph, cut);
    VertexFlow flow =
        new VertexFlow(
            graph.subgraph(band.vertices), band.touching(Cut.LOW), band.touching(Cut.HIGH));
    Cut best = cut;
    for (byte[] sides : flow.minimumCuts()) {
      byte[] side = cut.side.clone();
      for (int i = 0; i < sides.length; i++) {
        side[band.vertices[i]] = sides[i];
      }
      Cut candidate = new Cut(graph, side);
      best = candidate.cost() < best.cost() ? candidate : best;
    }
    return best;
  }

  /** Marks the vertices of the band that are next to the rest of one side. */
  private boolean[] touching(byte side) {
    boolean[] touching = new boolean[vertices.length];
    int[] firstArc = graph.firstArc();
    int[] target = graph.target();
    for (int i = 0; i < vertices.length; i++) {
      int v = vertices[i];
      if (cut.side[v] == side || cut.side[v] == Cut.SEPARATOR) {
        for (int arc = firstArc[v]; arc < firstArc[v + 1] && !touching[i]; arc++) {
          touching[i] = !inside[target[arc]] && cut.side[target[arc]] == side;
        }
      }
    }
    return touching;
  }
}
