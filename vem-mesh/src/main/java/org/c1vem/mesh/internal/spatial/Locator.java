package org.c1vem.mesh.internal.spatial;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.BoxTree;

/** Finds the cell that holds a point. */
public final class Locator {
  private final Topology topology;
  private final Cells cells;
  private final BoxTree tree;
  private final double reach;

  /** Takes how far rounding may have moved the vertices. */
  public Locator(Topology topology, double rounding) {
    this.topology = topology;
    cells = topology.cells;
    reach = Math.max(Tolerances.FILE * cells.size(), 2 * rounding);
    int d = cells.dimension;
    double[] boxes = new double[2 * d * cells.count()];
    for (int c = 0; c < cells.count(); c++) {
      double[] box = cells.box(cells.firstPosition(c), cells.firstPosition(c + 1));
      double margin = zero(c);
      for (int axis = 0; axis < d; axis++) {
        boxes[2 * d * c + axis] = box[axis] - margin;
        boxes[2 * d * c + d + axis] = box[d + axis] + margin;
      }
    }
    tree = new BoxTree(d, boxes);
  }

  /** Returns a cell that holds a point, else one that a file's round-off keeps from it, else −1. */
  public int locate(double[] point) {
    int holder = holder(point, -1);
    if (holder >= 0) {
      return holder;
    }
    int[] near = tree.find(BoxTree.boxOf(point), reach);
    // Widening by steps prefers the nearer cells.
    for (int step = 3; step >= 0; step--) {
      for (int c : near) {
        double gap = Math.min(reach, Tolerances.LOCAL * cells.cellSize(c)) * Math.pow(0.01, step);
        if (polytope(c).contains(point, gap + zero(c))) {
          return c;
        }
      }
    }
    return -1;
  }

  /** Returns a closed cell, other than the excluded one, that holds a point, or −1. */
  public int holder(double[] point, int excluded) {
    for (int c : tree.find(BoxTree.boxOf(point), 0)) {
      if (c != excluded && polytope(c).contains(point, zero(c))) {
        return c;
      }
    }
    return -1;
  }

  private Polytope polytope(int cell) {
    return cells.polytope(cell, topology.incident(cells.dimension, cell, 0));
  }

  private double zero(int cell) {
    return Tolerances.zero(
        cells, cells.loops.item(cells.firstPosition(cell)), cells.cellSize(cell));
  }
}
