package org.c1vem.formats.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A cell whose corners are followed by as many nodes for each edge, and then perhaps by those
 * inside its faces and itself. Formats order the edges and faces differently, some with each
 * version, and files are converted carelessly. So the known order is taken that puts the nodes
 * where they lie.
 */
public record HigherOrderCell(int dimension, int corners, int[] nodes) {
  /**
   * How far the mean of an edge's or face's nodes may be from its centre, over its diameter. An arc
   * of 120° gives 0.29, and the next edge of a regular simplex 0.5.
   */
  private static final double OFF_CENTRE = 0.35;

  /** By a solid's corners, the edges as Gmsh orders them, then as VTK, MFEM and TetGen do. */
  private static final Map<Integer, List<int[][]>> EDGES =
      Map.of(
          4,
              orders(
                  "01 12 20 30 32 31",
                  "01 12 20 03 13 23",
                  "01 02 03 12 13 23",
                  "23 03 01 12 13 02"),
          5, orders("01 03 04 12 14 23 24 34", "01 12 23 30 04 14 24 34"),
          6, orders("01 02 03 12 14 25 34 35 45", "01 12 20 34 45 53 03 14 25"),
          8,
              orders(
                  "01 03 04 12 15 23 26 37 45 47 56 67",
                  "01 12 23 30 45 56 67 74 04 15 26 37",
                  "01 12 23 30 45 56 67 74 04 15 37 26"));

  private static final Map<Integer, List<int[][]>> FACES =
      Map.of(
          4, orders("021 013 032 312", "013 123 023 012", "123 032 013 021"),
          5, orders("014 304 124 234 0321"),
          6, orders("021 345 0143 0352 1254", "021 345 0143 1254 2035"),
          8,
              orders(
                  "0321 0154 0473 1265 2376 4567",
                  "0473 1265 0154 2376 0321 4567",
                  "0321 0154 1265 2376 0473 4567"));

  /** Triangle and MATLAB's older meshers put each node opposite a corner. */
  private static final List<int[][]> OPPOSITE = orders("12 20 01");

  /** The nodes inside an edge or a face. */
  private record Block(int[] corners, int[] nodes) {}

  /** Reads lists of edges or faces, each a word of its corners. */
  public static List<int[][]> orders(String... texts) {
    return Arrays.stream(texts)
        .map(
            text ->
                Arrays.stream(text.split(" "))
                    .map(word -> word.chars().map(c -> c - '0').toArray())
                    .toArray(int[][]::new))
        .toList();
  }

  /** Returns the nodes inside each of some sides and its edges, or nothing if no order fits. */
  Optional<List<int[]>> nodesOn(List<int[]> sides, List<double[]> points) {
    ToDoubleFunction<List<Block>> misfit =
        blocks -> blocks.stream().mapToDouble(block -> offCentre(block, points)).max().orElse(0);
    Comparator<List<Block>> better = Comparator.comparingDouble(misfit);
    List<int[][]> edges = edgeOrders();
    List<List<Block>> readings = new ArrayList<>();
    for (int n = 1; !edges.isEmpty() && corners + n * edges.get(0).length <= nodes.length; n++) {
      int inEdge = n;
      int first = corners + n * edges.get(0).length;
      if (nodes.length == first || nodes.length == complete(n + 1)) {
        List<Block> all =
            new ArrayList<>(
                edges.stream()
                    .map(order -> blocks(order, corners, inEdge))
                    .min(better)
                    .orElseThrow());
        if (dimension == 3 && nodes.length > first) {
          all.addAll(
              FACES.getOrDefault(corners, List.of()).stream()
                  .map(order -> blocks(order, first, inEdge))
                  .min(better)
                  .orElseThrow());
        }
        readings.add(all);
      }
    }
    return readings.stream()
        .min(better)
        .filter(blocks -> blocks.stream().allMatch(block -> belongs(block, blocks, points)))
        .map(
            blocks ->
                sides.stream()
                    .map(
                        side ->
                            blocks.stream()
                                .filter(block -> Loops.containsAll(side, block.corners))
                                .flatMapToInt(block -> Arrays.stream(block.nodes))
                                .toArray())
                    .toList());
  }

  private List<int[][]> edgeOrders() {
    if (dimension == 3) {
      return EDGES.getOrDefault(corners, List.of());
    }
    int[][] ring = Loops.edges(IntStream.range(0, corners).toArray()).toArray(int[][]::new);
    return corners == 3 ? List.of(ring, OPPOSITE.get(0)) : List.<int[][]>of(ring);
  }

  /** Returns the number of nodes of the Lagrange element of an order. */
  private int complete(int k) {
    int triangle = (k + 1) * (k + 2) / 2;
    return switch (corners) {
      case 3 -> triangle;
      case 4 -> dimension == 2 ? (k + 1) * (k + 1) : triangle * (k + 3) / 3;
      case 5 -> triangle * (2 * k + 3) / 3;
      case 6 -> triangle * (k + 1);
      default -> (k + 1) * (k + 1) * (k + 1);
    };
  }

  /**
   * Returns the number of nodes inside an edge or a face with so many corners, if an edge has n.
   */
  public static int inside(int corners, int n) {
    return corners == 2 ? n : corners == 3 ? n * (n - 1) / 2 : n * n;
  }

  private List<Block> blocks(int[][] entities, int first, int inEdge) {
    List<Block> blocks = new ArrayList<>();
    int at = first;
    for (int[] entity : entities) {
      int count = inside(entity.length, inEdge);
      if (count > 0) {
        blocks.add(
            new Block(Loops.map(entity, k -> nodes[k]), Arrays.copyOfRange(nodes, at, at + count)));
      }
      at += count;
    }
    return blocks;
  }

  /** Nodes that bulge further are still nearer to their own edge or face than to the others. */
  private static boolean belongs(Block block, List<Block> all, List<double[]> points) {
    double[] mean = Vectors.mean(Loops.points(block.nodes, points::get));
    ToDoubleFunction<Block> distance =
        other -> Vectors.distance(mean, Vectors.mean(Loops.points(other.corners, points::get)));
    return offCentre(block, points) < OFF_CENTRE
        || all.stream()
            .allMatch(other -> distance.applyAsDouble(other) >= distance.applyAsDouble(block));
  }

  private static double offCentre(Block block, List<double[]> points) {
    double[][] ends = Loops.points(block.corners, points::get);
    return Vectors.distance(
            Vectors.mean(Loops.points(block.nodes, points::get)), Vectors.mean(ends))
        / Loops.diameter(ends);
  }
}
