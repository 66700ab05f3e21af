package org.c1vem.solvers.internal.frontal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.solvers.internal.dense.Storage;
import org.c1vem.solvers.internal.iteration.Factors;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * Triangular solves along the tree. Each front works on a dense vector of its own, so subtrees
 * share nothing. Between the two solves, vectors are in the order of elimination.
 */
final class Substitution implements Factors {
  private final AssemblyTree tree;
  private final Step[][] steps;
  private final Storage storage;
  private final Fidelity fidelity;
  private final double sharedEntries;

  Substitution(AssemblyTree tree, Step[][] steps, Storage storage, Fidelity fidelity) {
    this.tree = tree;
    this.steps = steps;
    this.storage = storage;
    this.fidelity = fidelity;
    sharedEntries = Math.max(3e5, tree.entries() / 200);
  }

  @Override
  public void forward(double[] x, double[] y, Workers workers) {
    new Sweep(x, y, workers).up(tree.root, 0);
  }

  @Override
  public void backward(double[] y, double[] x, Workers workers) {
    new Sweep(x, y, workers).down(tree.root, new double[0], 0);
  }

  @Override
  public Fidelity fidelity() {
    return fidelity;
  }

  @Override
  public void close() {
    storage.close();
  }

  /** One thread's walk over a subtree, with one reused vector per depth. */
  private final class Sweep {
    private final double[] x;
    private final double[] y;
    private final Workers workers;
    private final List<double[]> vectors = new ArrayList<>();

    Sweep(double[] x, double[] y, Workers workers) {
      this.x = x;
      this.y = y;
      this.workers = workers;
    }

    private double[] vector(int depth, int size) {
      if (depth == vectors.size()) {
        vectors.add(new double[size]);
      } else if (vectors.get(depth).length < size) {
        vectors.set(depth, new double[2 * size]);
      }
      return vectors.get(depth);
    }

    /** Returns the front's vector, whose boundary holds what the subtree adds to its ancestors. */
    double[] up(Front front, int depth) {
      double[] local = vector(depth, front.size);
      for (int i = 0; i < front.pivots; i++) {
        local[i] = x[tree.unknowns[front.firstPivot + i]];
      }
      Arrays.fill(local, front.pivots, front.size, 0);
      Front[] children = front.children;
      if (front.entries > sharedEntries) {
        double[][] parts = new double[children.length][];
        workers.forEach(parts.length, c -> parts[c] = new Sweep(x, y, workers).up(children[c], 0));
        for (int c = 0; c < parts.length; c++) {
          addBoundary(children[c], parts[c], local);
        }
      } else {
        for (Front child : children) {
          addBoundary(child, up(child, depth + 1), local);
        }
      }
      for (Step step : steps[front.index]) {
        step.forward(local);
      }
      System.arraycopy(local, 0, y, front.firstPivot, front.pivots);
      return local;
    }

    private void addBoundary(Front child, double[] part, double[] parent) {
      int[] rows = child.rowsInParent;
      for (int i = 0; i < rows.length; i++) {
        parent[rows[i]] += part[child.pivots + i];
      }
    }

    void down(Front front, double[] parent, int depth) {
      double[] local = vector(depth, front.size);
      System.arraycopy(y, front.firstPivot, local, 0, front.pivots);
      int[] rows = front.rowsInParent;
      for (int i = 0; i < rows.length; i++) {
        local[front.pivots + i] = parent[rows[i]];
      }
      Step[] own = steps[front.index];
      for (int k = own.length - 1; k >= 0; k--) {
        own[k].backward(local);
      }
      for (int i = 0; i < front.pivots; i++) {
        x[tree.unknowns[front.firstPivot + i]] = local[i];
      }
      Front[] children = front.children;
      if (front.entries > sharedEntries) {
        workers.forEach(children.length, c -> new Sweep(x, y, workers).down(children[c], local, 0));
      } else {
        for (int c = children.length - 1; c >= 0; c--) {
          down(children[c], local, depth + 1);
        }
      }
    }
  }
}
