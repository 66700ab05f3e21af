package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import org.c1vem.petsc.internal.binding.Petsc;

/**
 * Gauss–Seidel sweeps over a distributed matrix; PETSc takes rows with one pattern as a block. The
 * ranks sweep at once, each with the others' old values, which overshoots where they meet. So the
 * unknowns that they share are then swept again.
 */
final class GaussSeidel {
  // Values of MatSORType.
  private static final int FORWARD = 4;
  private static final int BACKWARD = 8;
  private static final int ZERO_GUESS = 16;

  /** SCATTER_REVERSE, as VecISCopy reads it. */
  private static final int TO_PART = 1;

  private final Petsc petsc;
  private final Pointer matrix;
  private final boolean alone;
  private final Pointer shared;
  private final Pointer sharedRows;
  private final Pointer sharedBlock;
  private final Pointer residual;
  private final Pointer step;

  /** Takes the matrix's present values. */
  GaussSeidel(Layout layout, Pointer matrix) {
    petsc = layout.petsc;
    this.matrix = matrix;
    alone = layout.mpi.size == 1;
    int[] indices = layout.ownedAndShared();
    shared = layout.indexSet(indices);
    Pointer all =
        petsc.pointer(
            "ISCreateStride", layout.mpi.world, (long) layout.owned, (long) layout.start, 1L);
    sharedRows = petsc.pointer("MatCreateSubMatrix", matrix, shared, all, Layout.NEW_MATRIX);
    petsc.destroy("IS", all);
    sharedBlock = petsc.pointer("MatCreateSubMatrix", matrix, shared, shared, Layout.NEW_MATRIX);
    residual = layout.newVector(indices.length);
    step = petsc.pointer("VecDuplicate", residual);
  }

  /** Starts from zero. */
  void forward(Pointer load, Pointer solution) {
    sweep(matrix, FORWARD | ZERO_GUESS, load, solution);
    sweepShared(load, solution);
  }

  void backward(Pointer load, Pointer solution) {
    sweep(matrix, BACKWARD, load, solution);
    sweepShared(load, solution);
  }

  private void sweepShared(Pointer load, Pointer solution) {
    if (alone) {
      return;
    }
    petsc.call("VecISCopy", load, shared, TO_PART, step);
    petsc.call("MatResidual", sharedRows, step, solution, residual);
    sweep(sharedBlock, FORWARD | BACKWARD | ZERO_GUESS, residual, step);
    petsc.call("VecISAXPY", solution, shared, 1.0, step);
  }

  private void sweep(Pointer over, int kind, Pointer load, Pointer solution) {
    petsc.call("MatSOR", over, load, 1.0, kind, 0.0, 1L, 1L, solution);
  }

  void destroy() {
    petsc.destroy("IS", shared);
    petsc.destroy("Mat", sharedRows, sharedBlock);
    petsc.destroy("Vec", residual, step);
  }
}
