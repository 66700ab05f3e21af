package org.c1vem.solvers.internal.frontal;

/**
 * A node of the assembly tree: a dense matrix whose first unknowns, the pivots, are eliminated. The
 * rest, the boundary, belong to its ancestors and receive its Schur complement.
 */
final class Front {
  /** The positions of its blocks in the dissection, increasing, so those of the pivots first. */
  final int[] blocks;

  final int pivotBlocks;
  final int pivots;
  final int size;
  final Front[] children;

  /** The entries of a Cholesky factor in this front and all below it. */
  final double entries;

  /** The operations of a Cholesky factorisation in this front and all below it. */
  final double operations;

  /** The entries of the lower triangles of fronts that one thread holds at once, up to here. */
  final double workspace;

  /** The row in the parent of each unknown of the boundary. */
  int[] rowsInParent = {};

  /** The place among all fronts, children first. */
  int index;

  /** The number of ancestors. */
  int depth;

  /** The number of pivots in the fronts with a lower index. */
  int firstPivot;

  Front(int[] blocks, int pivotBlocks, int pivots, int size, Front[] children) {
    this.blocks = blocks;
    this.pivotBlocks = pivotBlocks;
    this.pivots = pivots;
    this.size = size;
    this.children = children;
    double entries = triangle(size) - triangle(boundary());
    double operations = sumOfSquares(size) - sumOfSquares(boundary());
    double held = 0;
    double peak = 0;
    for (Front child : children) {
      entries += child.entries;
      operations += child.operations;
      peak = Math.max(peak, held + child.workspace);
      held += triangle(child.boundary());
    }
    this.entries = entries;
    this.operations = operations;
    this.workspace = Math.max(peak, held + triangle(size));
  }

  int boundary() {
    return size - pivots;
  }

  private static double triangle(double n) {
    return n * (n + 1) / 2;
  }

  private static double sumOfSquares(double n) {
    return n * (n + 1) * (2 * n + 1) / 6;
  }
}
