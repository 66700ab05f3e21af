package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.Objects;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.petsc.internal.SummedMatrix.Side;
import org.c1vem.petsc.internal.binding.Petsc;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** An auxiliary space's T K⁻¹ M K⁻¹ Tᵀ or T K⁻¹ Tᵀ. It serves all matrices of one pattern. */
final class CoarseCorrection {

  /** MatMatMult's guess of the product's size over that of its factors. */
  private static final double FILL = 2;

  /** The relative error of K⁻¹. A tenth of it saves at most one iteration (docs/solvers.md). */
  private static final double ACCURACY = 0.1;

  private final Petsc petsc;
  private final Pointer transfer;
  private final @Nullable Pointer mass;
  private final PoissonMultigrid poisson;
  private final Pointer load;
  private final Pointer solution;

  /** The space must have an unknown on some rank. */
  CoarseCorrection(Layout system, AuxiliarySpace space) {
    petsc = system.petsc;
    Layout layout = new Layout(petsc, system.mpi, space.stiffness());
    transfer = product(space.restrictions(), system, layout);
    load = layout.newVector();
    solution = layout.newVector();
    mass = space.mass().map(part -> layout.assemble(part, layout.newVector())).orElse(null);
    // A form of fourth order weighs the rough error of a cycle 1/h times more than K does.
    double vertices = (double) petsc.integer("VecGetSize", load);
    double across = Math.pow(vertices, 1.0 / Math.max(1, space.stiffness().dimension()));
    double accuracy = mass == null ? ACCURACY : Math.min(ACCURACY, 2 / across);
    poisson = new PoissonMultigrid(layout, space.stiffness(), accuracy);
    layout.destroy();
  }

  /**
   * Multiplied out, T joins only neighbouring ranks, wherever the indices between its factors lie.
   */
  private Pointer product(List<DMatrixSparseCSC> factors, Layout fine, Layout coarse) {
    Pointer product = null;
    Side columns = Side.of(coarse);
    for (int k = 0; k < factors.size(); k++) {
      DMatrixSparseCSC part = factors.get(k);
      Side rows = k == factors.size() - 1 ? Side.of(fine) : Side.common(part.numCols, fine.mpi);
      Pointer factor = SummedMatrix.transposed(fine, part, rows, columns);
      if (product == null) {
        product = factor;
      } else {
        Pointer earlier = product;
        product = petsc.pointer("MatMatMult", factor, earlier, Layout.NEW_MATRIX, FILL);
        // The product would otherwise keep its factors alive.
        petsc.call("MatProductClear", product);
        petsc.destroy("Mat", factor, earlier);
      }
      columns = rows;
    }
    return Objects.requireNonNull(product, "an auxiliary space has a restriction");
  }

  /** Replaces a residual of the unscaled system by its correction. */
  void apply(Pointer vector) {
    petsc.call("MatMultTranspose", transfer, vector, load);
    solve();
    petsc.call("MatMult", transfer, solution, vector);
  }

  /** Writes the system's unknowns of a smooth function, and returns its energy in the model. */
  double smoothFunction(Pointer vector) {
    fillSmoothLoad();
    solve();
    petsc.call("MatMult", transfer, solution, vector);
    fillSmoothLoad();
    return petsc.real("VecDot", load, solution);
  }

  private void fillSmoothLoad() {
    if (mass == null) {
      petsc.call("VecSet", load, 1.0);
    } else {
      petsc.call("VecCopy", mass, load);
    }
  }

  private void solve() {
    poisson.solve(load, solution);
    if (mass != null) {
      petsc.call("VecPointwiseMult", load, mass, solution);
      poisson.solve(load, solution);
    }
  }

  boolean isOfSecondOrder() {
    return mass == null;
  }

  String describe() {
    return poisson.describe();
  }

  void destroy() {
    poisson.destroy();
    petsc.destroy("Mat", transfer);
    petsc.destroy("Vec", load, solution);
    if (mass != null) {
      petsc.destroy("Vec", mass);
    }
  }
}
