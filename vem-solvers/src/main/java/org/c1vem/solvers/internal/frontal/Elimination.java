package org.c1vem.solvers.internal.frontal;

import java.util.Optional;
import org.c1vem.solvers.internal.dense.Columns;
import org.c1vem.solvers.internal.dense.Panel;
import org.c1vem.solvers.internal.dense.PanelLu;
import org.c1vem.solvers.internal.dense.Precision;
import org.c1vem.solvers.internal.dense.Storage;
import org.c1vem.solvers.internal.iteration.Factors;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;

/**
 * The numerical factorisation. Subtrees run side by side, and so do the panels of a large front.
 * Each entry sees the same operations in the same order whatever the threads do.
 */
public final class Elimination {
  /** Smaller subtrees and fronts stay on one thread. Free choices, which affect only the speed. */
  private static final double PARALLEL_OPERATIONS = 2e7;

  private static final int PARALLEL_SIZE = 500;
  private static final int[] NO_EXCHANGES = {};

  private final AssemblyTree tree;
  private final ScaledMatrix matrix;
  private final Method method;

  private final Storage scratch;
  private final Storage kept;
  private final PanelFactors[][] steps;
  private volatile boolean indefinite;
  private volatile boolean perturbed;

  public Elimination(AssemblyTree tree, ScaledMatrix matrix, Method method) {
    this.tree = tree;
    this.matrix = matrix;
    this.method = method;

    scratch = new Storage(method.precision());
    kept = new Storage(method.precision());
    steps = new PanelFactors[tree.fronts.size()][];
  }

  /**
   * Returns the factors, or nothing if Cholesky meets a pivot that is not positive. Call it once.
   */
  public Optional<Factors> run() {
    try (scratch) {
      eliminate(tree.root);
    } catch (Indefinite e) {
      kept.close();
      return Optional.empty();
    } catch (RuntimeException | Error e) {
      kept.close();
      throw e;
    }
    Factors.Fidelity fidelity =
        method.precision() == Precision.SINGLE
            ? Factors.Fidelity.SINGLE_PRECISION
            : perturbed ? Factors.Fidelity.PERTURBED_PIVOTS : Factors.Fidelity.FULL;
    return Optional.of(new Substitution(tree, steps, kept, fidelity, matrix.parallel));
  }

  /** Factors a subtree, and returns its top front with only the Schur complement left. */
  private FrontalMatrix eliminate(Front front) {
    FrontalMatrix[] children = new FrontalMatrix[front.children.length];
    matrix.parallel.loop(
        children.length,
        front.operations > PARALLEL_OPERATIONS,
        c -> children[c] = eliminate(front.children[c]));
    if (indefinite) {
      throw new Indefinite();
    }
    FrontalMatrix values = new FrontalMatrix(front, method.triangles());
    boolean share = front.size > PARALLEL_SIZE;
    matrix.parallel.loop(values.pivotPanels, share, k -> values.allocate(k, scratch));
    values.assemble(matrix, tree);
    steps[front.index] = new PanelFactors[values.pivotPanels];
    matrix.parallel.loop(values.count(), share, k -> gather(values, k, children));
    for (FrontalMatrix child : children) {
      for (int k = child.pivotPanels; k < child.count(); k++) {
        child.release(k);
      }
    }
    for (int k = 0; k < values.pivotPanels; k++) {
      int pivot = k;
      matrix.parallel.loop(
          values.count() - k - 1, share, i -> update(values, pivot + 1 + i, pivot));
      values.release(k);
    }
    return values;
  }

  private void gather(FrontalMatrix values, int k, FrontalMatrix[] children) {
    if (k >= values.pivotPanels) {
      values.allocate(k, scratch);
    }
    for (FrontalMatrix child : children) {
      values.extendAdd(k, child);
    }
    if (k == 0 && values.pivotPanels > 0) {
      factor(values, 0);
    }
  }

  /** The next pivots are factored as soon as they are ready, while other panels are updated. */
  private void update(FrontalMatrix values, int k, int pivot) {
    values.update(k, pivot);
    if (k == pivot + 1 && k < values.pivotPanels) {
      factor(values, k);
    }
  }

  private void factor(FrontalMatrix values, int k) {
    Panel lower = values.panel(0, k);
    PanelFactors step;
    if (method.cholesky()) {
      if (indefinite || !lower.cholesky()) {
        indefinite = true;
        throw new Indefinite();
      }
      Columns columns = kept.keep(lower);
      step = new PanelFactors(values.starts[k], NO_EXCHANGES, columns, columns);
    } else {
      Panel upper = values.panel(1, k);
      PanelLu lu = new PanelLu(lower, upper);
      if (lu.perturbed()) {
        perturbed = true;
      }
      step = new PanelFactors(values.starts[k], lu.exchanges, kept.keep(lower), kept.keep(upper));
    }
    steps[values.front.index][k] = step;
  }

  /** Unwinds all subtrees once one pivot has failed. */
  private static final class Indefinite extends RuntimeException {
    Indefinite() {
      super(null, null, false, false);
    }
  }
}
