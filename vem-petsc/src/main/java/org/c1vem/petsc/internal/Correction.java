package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.Objects;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.petsc.internal.SummedMatrix.Side;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** An auxiliary space's T K⁻¹ M K⁻¹ Tᵀ or T K⁻¹ Tᵀ. It serves all matrices of one pattern. */
final class Correction {
  /** MAT_INITIAL_MATRIX. */
  private static final int NEW_MATRIX = 0;

  /** MatMatMult's guess of the product's size over that of its factors. */
  private static final double FILL = 2;

  /** The error of K⁻¹ that costs a form of second order no iterations. */
  private static final double ACCURACY = 0.1;

  private final Petsc petsc;
  private final Pointer transfer;
  private final @Nullable Pointer mass;
  private final Poisson poisson;
  private final Pointer load;
  private final Pointer solution;

  /** The space must have an unknown on some rank. */
  Correction(Petsc petsc, Mpi mpi, Layout system, AuxiliarySpace space) {
    this.petsc = petsc;
    Layout layout = new Layout(petsc, mpi, space.stiffness());
    transfer = product(petsc, mpi, space.restrictions(), system, layout);
    load = layout.newVector();
    solution = layout.newVector();
    mass = space.mass().map(part -> assembled(layout, part)).orElse(null);
    // A form of fourth order weighs the rough error of a cycle 1/h times more than K does.
    double vertices = (double) petsc.integer("VecGetSize", load);
    double across = Math.pow(vertices, 1.0 / Math.max(1, space.stiffness().dimension()));
    double accuracy = mass == null ? ACCURACY : Math.min(ACCURACY, 2 / across);
    poisson = new Poisson(petsc, mpi, layout, space.stiffness(), accuracy);
    layout.destroy();
  }

  private static Pointer assembled(Layout layout, double[] part) {
    Pointer vector = layout.newVector();
    layout.assemble(part, vector);
    return vector;
  }

  /**
   * Multiplied out, T joins only neighbouring ranks, wherever the indices between its factors lie.
   */
  private static Pointer product(
      Petsc petsc, Mpi mpi, List<DMatrixSparseCSC> factors, Layout fine, Layout coarse) {
    Pointer product = null;
    Side columns = Side.of(coarse);
    for (int k = 0; k < factors.size(); k++) {
      DMatrixSparseCSC part = factors.get(k);
      Side rows = k == factors.size() - 1 ? Side.of(fine) : Side.common(part.numCols, mpi);
      Pointer factor = SummedMatrix.transposed(petsc, mpi, part, rows, columns);
      if (product == null) {
        product = factor;
      } else {
        Pointer earlier = product;
        product = petsc.pointer("MatMatMult", factor, earlier, NEW_MATRIX, FILL);
        // The product would otherwise keep its factors alive.
        petsc.call("MatProductClear", product);
        List.of(factor, earlier).forEach(matrix -> petsc.destroy("Mat", matrix));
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
    List.of(load, solution).forEach(vector -> petsc.destroy("Vec", vector));
    if (mass != null) {
      petsc.destroy("Vec", mass);
    }
  }
}
