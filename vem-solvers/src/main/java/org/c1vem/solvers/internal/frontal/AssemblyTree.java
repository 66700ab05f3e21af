package org.c1vem.solvers.internal.frontal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.solvers.internal.ordering.Dissection;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;

/** The symbolic factorisation: one front per separator or leaf, merged where that is cheaper. */
public final class AssemblyTree {
  /** Smaller subtrees stay on one thread. A free choice, which affects only the speed. */
  private static final int PARALLEL_BLOCKS = 2000;

  final BlockPattern pattern;
  final Dissection dissection;
  final Front root;

  /** The unknowns in the order of their elimination. */
  public final int[] unknowns;

  /** All fronts, children first. */
  final List<Front> fronts = new ArrayList<>();

  public AssemblyTree(BlockPattern pattern, Dissection dissection, Parallel parallel) {
    this.pattern = pattern;
    this.dissection = dissection;
    root = build(dissection.root, 0, parallel);
    unknowns = new int[pattern.unknowns()];
    number(root, 0);
  }

  /** Returns the number of entries of a Cholesky factor. LU has twice as many. */
  public double entries() {
    return root.entries;
  }

  /** Returns the floating-point operations of a Cholesky factorisation. LU takes twice as many. */
  public double operations() {
    return root.operations;
  }

  /** Returns about how many entries the fronts of a Cholesky factorisation hold at once. */
  public double workspace(int threads) {
    return root.workspace * (threads > 1 ? 2 : 1.25);
  }

  private Front build(Dissection.Node node, int first, Parallel parallel) {
    List<Dissection.Node> parts = node.children();
    Front[] children = new Front[parts.size()];
    parallel.loop(
        children.length,
        node.from() - first >= PARALLEL_BLOCKS,
        c -> children[c] = build(parts.get(c), c == 0 ? first : parts.get(c - 1).to(), parallel));
    int[] blocks = coupledBlocks(node);
    for (Front child : children) {
      blocks = union(blocks, child.blocks, child.pivotBlocks);
    }
    int pivotBlocks = node.to() - node.from();
    int size = unknowns(blocks, blocks.length);
    int pivots = unknowns(blocks, pivotBlocks);
    List<Front> kept = new ArrayList<>();
    for (Front child : children) {
      if (isWorthMerging(child, size)) {
        blocks = union(blocks, child.blocks, 0);
        pivotBlocks += child.pivotBlocks;
        pivots += child.pivots;
        size += child.pivots;
        kept.addAll(Arrays.asList(child.children));
      } else {
        kept.add(child);
      }
    }
    for (Front child : kept) {
      child.rowsInParent = rowsIn(blocks, child);
    }
    return new Front(blocks, pivotBlocks, pivots, size, kept.toArray(new Front[0]));
  }

  /**
   * Supernode amalgamation. A cost model in nanoseconds weighs the zeros that merging would store,
   * eliminate and solve with, against the child's own front and its extend-add.
   */
  private static boolean isWorthMerging(Front child, int parentSize) {
    double boundary = child.boundary();
    double zeros = child.pivots * (parentSize - boundary);
    return zeros * (40 + parentSize / 12.0) < 6000 + boundary * (60 + 1.25 * boundary);
  }

  /**
   * Returns the positions of a node's blocks and of the later ones that the matrix couples them to.
   */
  private int[] coupledBlocks(Dissection.Node node) {
    int bound = 0;
    for (int p = node.from(); p < node.to(); p++) {
      int block = dissection.order[p];
      bound += 1 + pattern.firstArc[block + 1] - pattern.firstArc[block];
    }
    int[] found = new int[bound];
    int count = 0;
    for (int p = node.from(); p < node.to(); p++) {
      found[count++] = p;
    }
    int own = count;
    for (int p = node.from(); p < node.to(); p++) {
      int block = dissection.order[p];
      for (int arc = pattern.firstArc[block]; arc < pattern.firstArc[block + 1]; arc++) {
        int other = dissection.position[pattern.target[arc]];
        if (other >= node.to()) {
          found[count++] = other;
        }
      }
    }
    sort(found, own, count);
    int distinct = own;
    for (int i = own; i < count; i++) {
      if (found[i] != found[distinct - 1]) {
        found[distinct++] = found[i];
      }
    }
    return Arrays.copyOf(found, distinct);
  }

  /** Shell's sort. The library's takes longer to compile than these short lists take to sort. */
  private static void sort(int[] values, int from, int to) {
    for (int gap = to - from; gap > 1; ) {
      gap = gap < 12 ? 1 : (gap / 3) | 1;
      for (int i = from + gap; i < to; i++) {
        int value = values[i];
        int j = i;
        for (; j >= from + gap && values[j - gap] > value; j -= gap) {
          values[j] = values[j - gap];
        }
        values[j] = value;
      }
    }
  }

  /** Merges two increasing lists, the second from an index on. */
  private static int[] union(int[] a, int[] b, int from) {
    int[] union = new int[a.length + b.length - from];
    int count = 0;
    for (int i = 0, j = from; i < a.length || j < b.length; ) {
      int x = i < a.length ? a[i] : Integer.MAX_VALUE;
      int y = j < b.length ? b[j] : Integer.MAX_VALUE;
      union[count++] = Math.min(x, y);
      i += x <= y ? 1 : 0;
      j += y <= x ? 1 : 0;
    }
    return Arrays.copyOf(union, count);
  }

  /** Returns the number of unknowns of the block at a position. */
  int sizeAt(int position) {
    return pattern.size(dissection.order[position]);
  }

  private int unknowns(int[] blocks, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += sizeAt(blocks[i]);
    }
    return sum;
  }

  private int[] rowsIn(int[] parentBlocks, Front child) {
    int[] rows = new int[child.boundary()];
    int count = 0;
    for (int i = 0, next = child.pivotBlocks, row = 0; count < rows.length; i++) {
      int size = sizeAt(parentBlocks[i]);
      if (parentBlocks[i] == child.blocks[next]) {
        next++;
        for (int k = 0; k < size; k++) {
          rows[count++] = row + k;
        }
      }
      row += size;
    }
    return rows;
  }

  private int number(Front front, int numbered) {
    for (Front child : front.children) {
      child.depth = front.depth + 1;
      numbered = number(child, numbered);
    }
    front.index = fronts.size();
    fronts.add(front);
    front.firstPivot = numbered;
    for (int i = 0; i < front.pivotBlocks; i++) {
      int block = dissection.order[front.blocks[i]];
      for (int j = pattern.starts[block]; j < pattern.starts[block + 1]; j++) {
        unknowns[numbered++] = j;
      }
    }
    return numbered;
  }
}
