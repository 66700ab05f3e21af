package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;

/**
 * Gauss–Seidel sweeps over a distributed matrix; PETSc takes rows with one pattern as a block. The
 * ranks sweep at once, each with the others' old values, which overshoots where they meet. So the
 * unknowns that they share are then swept again.
 */
final class Sweeps {
  // Values of MatSORType.
  private static final int FORWARD = 4;
  private static final int BACKWARD = 8;
  private static final int ZERO_GUESS = 16;

  private static final int NEW_MATRIX = 0;
  private static final int COPY_VALUES = 0;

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
  Sweeps(Petsc petsc, Mpi mpi, Layout layout, Pointer matrix) {
    this.petsc = petsc;
    this.matrix = matrix;
    alone = mpi.size == 1;
    int[] indices = layout.ownedAndShared();
    long count = indices.length;
    shared =
        petsc.pointer("ISCreateGeneral", mpi.world, count, petsc.integers(indices), COPY_VALUES);
    Pointer all =
        petsc.pointer("ISCreateStride", mpi.world, (long) layout.owned, (long) layout.start, 1L);
    sharedRows = petsc.pointer("MatCreateSubMatrix", matrix, shared, all, NEW_MATRIX);
    petsc.destroy("IS", all);
    sharedBlock = petsc.pointer("MatCreateSubMatrix", matrix, shared, shared, NEW_MATRIX);
    residual = petsc.pointer("VecCreateMPI", mpi.world, count, Layout.DETERMINE);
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
    List.of(sharedRows, sharedBlock).forEach(part -> petsc.destroy("Mat", part));
    List.of(residual, step).forEach(vector -> petsc.destroy("Vec", vector));
  }
}
