package org.c1vem.solvers.internal.frontal;

import java.util.Arrays;
import org.c1vem.solvers.internal.dense.Storage;
import org.c1vem.solvers.internal.iteration.Factors;
import org.c1vem.support.internal.machine.Parallel;

/**
 * Triangular solves along the tree. Each front works on a dense vector of its own, so subtrees
 * share nothing. Between the two solves, vectors are in the order of elimination.
 */
record Substitution(
    AssemblyTree tree,
    PanelFactors[][] steps,
    Storage storage,
    Fidelity fidelity,
    Parallel parallel)
    implements Factors {
  /** About 200 subtrees for the threads to share; a free choice, which affects only the speed. */
  private boolean isSerial(Front front) {
    return front.entries <= Math.max(3e5, tree.entries() / 200);
  }

  @Override
  public void forward(double[] x, double[] y) {
    up(tree.root, x, y);
  }

  @Override
  public void backward(double[] y, double[] x) {
    down(tree.root, new double[0], y, x);
  }

  @Override
  public void close() {
    storage.close();
  }

  /** Returns the front's vector, whose boundary holds what the subtree adds to its ancestors. */
  private double[] up(Front front, double[] x, double[] y) {
    if (isSerial(front)) {
      return upSerially(front, x, y);
    }
    Front[] children = front.children;
    double[][] parts = new double[children.length][];
    parallel.loop(parts.length, c -> parts[c] = up(children[c], x, y));
    double[] local = new double[front.size];
    for (int c = 0; c < parts.length; c++) {
      passUp(children[c], parts[c], local);
    }
    forward(front, local, x, y);
    return local;
  }

  /** A loop, since the just-in-time compiler takes seconds over the equivalent recursion. */
  private double[] upSerially(Front top, double[] x, double[] y) {
    double[][] vectors = vectorsByDepth(top);
    for (int f = firstBelow(top); f <= top.index; f++) {
      Front front = tree.fronts.get(f);
      int depth = front.depth - top.depth;
      forward(front, vectors[depth], x, y);
      if (depth > 0) {
        passUp(front, vectors[depth], vectors[depth - 1]);
      }
    }
    return vectors[0];
  }

  private void down(Front front, double[] parent, double[] y, double[] x) {
    if (isSerial(front)) {
      downSerially(front, parent, y, x);
      return;
    }
    double[] local = new double[front.size];
    backward(front, parent, local, y, x);
    parallel.loop(front.children.length, c -> down(front.children[c], local, y, x));
  }

  private void downSerially(Front top, double[] parent, double[] y, double[] x) {
    double[][] vectors = vectorsByDepth(top);
    for (int f = top.index, first = firstBelow(top); f >= first; f--) {
      Front front = tree.fronts.get(f);
      int depth = front.depth - top.depth;
      backward(front, depth == 0 ? parent : vectors[depth - 1], vectors[depth], y, x);
    }
  }

  private static int firstBelow(Front top) {
    Front first = top;
    while (first.children.length > 0) {
      first = first.children[0];
    }
    return first.index;
  }

  /** Returns for each depth of a subtree one vector of zeros that all its fronts fit in. */
  private double[][] vectorsByDepth(Front top) {
    double[][] vectors = {new double[top.size]};
    for (int f = top.index - 1, first = firstBelow(top); f >= first; f--) {
      Front front = tree.fronts.get(f);
      int depth = front.depth - top.depth;
      if (depth == vectors.length) {
        vectors = Arrays.copyOf(vectors, depth + 1);
        vectors[depth] = new double[front.size];
      } else if (vectors[depth].length < front.size) {
        vectors[depth] = new double[front.size * 3 / 2];
      }
    }
    return vectors;
  }

  private void forward(Front front, double[] local, double[] x, double[] y) {
    for (int i = 0; i < front.pivots; i++) {
      local[i] += x[tree.unknowns[front.firstPivot + i]];
    }
    for (PanelFactors step : steps[front.index]) {
      step.forward(local);
    }
    System.arraycopy(local, 0, y, front.firstPivot, front.pivots);
  }

  /** Adds a front's boundary to its parent's vector, and clears its own for the next front. */
  private static void passUp(Front front, double[] local, double[] parent) {
    int[] rows = front.rowsInParent;
    for (int i = 0; i < rows.length; i++) {
      parent[rows[i]] += local[front.pivots + i];
    }
    Arrays.fill(local, 0, front.size, 0);
  }

  private void backward(Front front, double[] parent, double[] local, double[] y, double[] x) {
    System.arraycopy(y, front.firstPivot, local, 0, front.pivots);
    gather(parent, front.rowsInParent, local, front.pivots);
    PanelFactors[] own = steps[front.index];
    for (int k = own.length - 1; k >= 0; k--) {
      own[k].backward(local);
    }
    for (int i = 0; i < front.pivots; i++) {
      x[tree.unknowns[front.firstPivot + i]] = local[i];
    }
  }

  private static void gather(double[] parent, int[] rows, double[] local, int at) {
    for (int i = 0; i < rows.length; i++) {
      local[at + i] = parent[rows[i]];
    }
  }
}
