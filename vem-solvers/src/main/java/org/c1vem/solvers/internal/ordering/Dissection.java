package org.c1vem.solvers.internal.ordering;

import java.util.List;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;

/** Nested dissection: each separator follows the two sides that it separates. */
public final class Dissection {
  /** Up to this many unknowns, a dense leaf is cheaper than the fronts of a further cut. */
  private static final int LEAF_UNKNOWNS = 32;

  /** Smaller graphs stay on one thread. A free choice, which affects only the speed. */
  private static final int PARALLEL_BLOCKS = 1000;

  /** The block at each position. */
  public final int[] order;

  /** The position of each block. */
  public final int[] position;

  public final Node root;

  private final Separators separators;
  private final Parallel parallel;

  /**
   * A separator or a leaf, which may be empty.
   *
   * @param from its first position
   * @param to the position after its last
   * @param children the parts that it separates
   */
  public record Node(int from, int to, List<Node> children) {}

  public Dissection(BlockPattern pattern, SystemStructure structure, Parallel parallel) {
    this.parallel = parallel;
    separators = new Separators(structure.dimension(), structure.coordinates());
    order = new int[pattern.blocks()];
    position = new int[order.length];
    Graph graph = Graph.of(pattern);
    root =
        isLeaf(order.length, pattern.unknowns())
            ? place(graph, graph.blocks(), 0, List.of())
            : dissect(graph, 0);
  }

  private static boolean isLeaf(int blocks, int unknowns) {
    return blocks < 2 || unknowns <= LEAF_UNKNOWNS;
  }

  private Node dissect(Graph graph, int from) {
    Cut cut = separators.find(graph);
    Node[] sides = new Node[2];
    parallel.loop(
        2,
        graph.size() >= PARALLEL_BLOCKS,
        side -> {
          int[] vertices = cut.vertices(side);
          int start = side == Cut.LOW ? from : from + cut.counts[Cut.LOW];
          sides[side] =
              isLeaf(vertices.length, cut.weights[side])
                  ? place(graph, vertices, start, List.of())
                  : dissect(graph.subgraph(vertices), start);
        });
    return place(graph, cut.vertices(Cut.SEPARATOR), sides[Cut.HIGH].to, List.of(sides));
  }

  private Node place(Graph graph, int[] vertices, int from, List<Node> children) {
    for (int i = 0; i < vertices.length; i++) {
      order[from + i] = graph.blocks()[vertices[i]];
      position[order[from + i]] = from + i;
    }
    return new Node(from, from + vertices.length, children);
  }
}
