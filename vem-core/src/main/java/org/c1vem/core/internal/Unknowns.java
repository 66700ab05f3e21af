package org.c1vem.core.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.internal.Vectors;

/**
 * The numbering of the unknowns that this process's cells touch, in blocks of one node each. A node
 * belongs to the lowest rank that touches it, and the global numbering goes rank by rank.
 */
public final class Unknowns {
  public final int globalCount;

  /** The node of each block. */
  final int[] blockNodes;

  /** The block of each node, or −1 if it has no unknown here. */
  final int[] blockOf;

  final int[] blockStarts;
  final int ownedCount;

  private final Nodes nodes;
  private final Constraints constraints;
  private final Partition partition;
  private final int[] owners;
  private final int[] globalStarts;

  Unknowns(Nodes nodes, Constraints constraints, Partition partition) {
    this.nodes = nodes;
    this.constraints = constraints;
    this.partition = partition;
    int size = partition.processes.size();
    owners = new int[nodes.count()];
    boolean[] touched = new boolean[owners.length];
    Arrays.fill(owners, size - 1);
    Arrays.fill(touched, size == 1);
    for (int c = 0; size > 1 && c < nodes.ofCell.length; c++) {
      for (int node : nodes.ofCell[c]) {
        owners[node] = Math.min(owners[node], partition.ranks[c]);
        touched[node] |= partition.ranks[c] == partition.processes.rank();
      }
    }
    int[] next = new int[size + 1];
    for (int node = 0; node < owners.length; node++) {
      next[owners[node] + 1] += constraints.free[node];
    }
    ownedCount = next[partition.processes.rank() + 1];
    Arrays.parallelPrefix(next, Integer::sum);
    globalCount = next[size];
    globalStarts = new int[owners.length];
    for (int node = 0; node < owners.length; node++) {
      globalStarts[node] = next[owners[node]];
      next[owners[node]] += constraints.free[node];
    }
    IntStream local =
        IntStream.range(0, owners.length)
            .filter(node -> touched[node] && constraints.free[node] > 0);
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
      blockStarts[block + 1] = blockStarts[block] + constraints.free[blockNodes[block]];
    }
  }

  int count() {
    return blockStarts[blockNodes.length];
  }

  int[] globalIndices() {
    int[] indices = new int[count()];
    for (int block = 0; block < blockNodes.length; block++) {
      for (int i = blockStarts[block]; i < blockStarts[block + 1]; i++) {
        indices[i] = globalStarts[blockNodes[block]] + i - blockStarts[block];
      }
    }
    return indices;
  }

  /** Returns the function of V_h^0 with the given unknowns, on the whole mesh. Collective. */
  double[] expand(double[] values) {
    double[] dofs = new double[nodes.dofCount()];
    int rank = partition.processes.rank();
    for (int node = 0; node < owners.length; node++) {
      if (owners[node] != rank) {
        continue;
      }
      Constraints.Term[] terms = constraints.terms(node);
      int first = nodes.firstDof(node);
      if (terms == null) {
        System.arraycopy(values, blockStarts[blockOf[node]], dofs, first, constraints.free[node]);
        continue;
      }
      for (Constraints.Term term : terms) {
        double value = values[blockStarts[blockOf[term.master()]] + term.unknown()];
        for (int i = 0; i < term.direction().length; i++) {
          dofs[first + i] += value * term.direction()[i];
        }
      }
    }
    partition.processes.sum(dofs);
    return dofs;
  }

  /**
   * Writes a function's unknowns at one block, given its degrees of freedom at the block's node.
   */
  void restrict(int block, double[] nodeDofs, double[] values) {
    Constraints.Term[] terms = constraints.terms(blockNodes[block]);
    for (int i = 0; i < blockStarts[block + 1] - blockStarts[block]; i++) {
      values[blockStarts[block] + i] =
          terms == null ? nodeDofs[i] : Vectors.dot(terms[i].direction(), nodeDofs);
    }
  }
}
