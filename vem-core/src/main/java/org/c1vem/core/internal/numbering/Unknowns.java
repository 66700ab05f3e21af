package org.c1vem.core.internal.numbering;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.machine.Parallel;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The numbering of the unknowns that this process's cells touch, in blocks of one node each. A node
 * belongs to the lowest rank that touches it, and the global numbering goes rank by rank. Arrays
 * are shared, so callers do not change them.
 */
public final class Unknowns {
  private final int[][] cellNodes;
  private final int[] widths;
  private final Partition partition;
  private final int globalCount;
  private final int ownedCount;
  private final int[] blockNodes;
  private final int[] blockOf;
  private final int[] blockStarts;
  private final int[] owners;
  private final int[] globalStarts;

  /** Takes each cell's nodes, and each node's number of unknowns. */
  public Unknowns(int[][] cellNodes, int[] widths, Partition partition) {
    this.cellNodes = cellNodes;
    this.widths = widths;
    this.partition = partition;
    int size = partition.processes().size();
    owners = new int[widths.length];
    boolean[] touched = new boolean[owners.length];
    Arrays.fill(owners, size - 1);
    Arrays.fill(touched, size == 1);
    for (int c = 0; size > 1 && c < cellNodes.length; c++) {
      for (int node : cellNodes[c]) {
        owners[node] = Math.min(owners[node], partition.rankOf(c));
        touched[node] |= partition.rankOf(c) == partition.processes().rank();
      }
    }
    int[] next = new int[size + 1];
    for (int node = 0; node < owners.length; node++) {
      next[owners[node] + 1] += widths[node];
    }
    ownedCount = next[partition.processes().rank() + 1];
    Arrays.parallelPrefix(next, Integer::sum);
    globalCount = next[size];
    globalStarts = new int[owners.length];
    for (int node = 0; node < owners.length; node++) {
      globalStarts[node] = next[owners[node]];
      next[owners[node]] += widths[node];
    }
    IntStream local =
        IntStream.range(0, owners.length).filter(node -> touched[node] && widths[node] > 0);
    blockNodes =
        size == 1
            ? local.toArray()
            : local
                .mapToLong(node -> (long) globalStarts[node] << 32 | node)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    blockOf = new int[owners.length];
    Arrays.fill(blockOf, -1);
    blockStarts = new int[blockNodes.length + 1];
    for (int block = 0; block < blockNodes.length; block++) {
      blockOf[blockNodes[block]] = block;
      blockStarts[block + 1] = blockStarts[block] + widths[blockNodes[block]];
    }
  }

  public int count() {
    return blockStarts[blockNodes.length];
  }

  private int[] globalIndices() {
    int[] indices = new int[count()];
    for (int block = 0; block < blockNodes.length; block++) {
      for (int i = blockStarts[block]; i < blockStarts[block + 1]; i++) {
        indices[i] = globalStarts[blockNodes[block]] + i - blockStarts[block];
      }
    }
    return indices;
  }

  /** Returns the number of unknowns over all processes. */
  public int globalCount() {
    return globalCount;
  }

  public Partition partition() {
    return partition;
  }

  public int cellCount() {
    return cellNodes.length;
  }

  /** Returns the entries of a vector of unknowns that belong to one of this process's cells. */
  public double[] gather(int cell, double[] values) {
    int size = 0;
    for (int node : cellNodes[cell]) {
      size += widths[node];
    }
    double[] local = new double[size];
    int next = 0;
    for (int node : cellNodes[cell]) {
      for (int i = 0; i < widths[node]; i++) {
        local[next++] = values[blockStarts[blockOf[node]] + i];
      }
    }
    return local;
  }

  public int nodeCount() {
    return widths.length;
  }

  public int[] nodesOf(int cell) {
    return cellNodes[cell];
  }

  /** Returns a node's number of unknowns. */
  public int width(int node) {
    return widths[node];
  }

  public boolean owns(int node) {
    return owners[node] == partition.processes().rank();
  }

  /** Returns the node of each block. */
  public int[] blockNodes() {
    return blockNodes;
  }

  /** Returns a node's block, or −1 if it has no unknown here. */
  public int blockOf(int node) {
    return blockOf[node];
  }

  /** Returns the first unknown of each block, then the number of unknowns. */
  public int[] blockStarts() {
    return blockStarts;
  }

  /** Starts to describe a system on these unknowns to a solver, given where each node lies. */
  public SystemStructure.Builder describe(
      DMatrixSparseCSC pattern, int dimension, IntFunction<double[]> position, int threads) {
    double[] coordinates = new double[dimension * blockNodes.length];
    Parallel.forEach(
        blockNodes.length,
        threads,
        block ->
            System.arraycopy(
                position.apply(blockNodes[block]), 0, coordinates, dimension * block, dimension));
    SystemStructure.Builder structure =
        SystemStructure.builder(pattern)
            .blocks(blockStarts, dimension, coordinates)
            .threads(threads);
    return partition.processes().size() == 1
        ? structure
        : structure.distributed(globalIndices(), ownedCount);
  }
}
