package org.c1vem.petsc.internal;

import java.util.Arrays;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixSparseCSC;

/** The figures that size a larger job. If they are wanted, rank 0 prints them on standard error. */
record Statistics(Petsc petsc, Mpi mpi, boolean wanted) {
  void matrix(int rows, ScaledMatrix matrix, DMatrixSparseCSC local) {
    if (!wanted) {
      return;
    }
    double[] entries = matrix.entries();
    double[] own = {rows, entries[1], entries[0], local.nz_length};
    double[] all = new double[own.length * mpi.size];
    System.arraycopy(own, 0, all, own.length * mpi.rank, own.length);
    mpi.sum(all);
    print(petsc.describe());
    for (int i = 0; i < all.length; i += own.length) {
      long[] counts = Arrays.stream(all, i, i + own.length).mapToLong(n -> (long) n).toArray();
      print(
          "rank %s: %s rows, %s entries, %s allocated, %s assembled"
              .formatted(i / own.length, counts[0], counts[1], counts[2], counts[3]));
    }
  }

  void factors(Krylov krylov) {
    if (wanted) {
      krylov.mumps().map(Mumps::describe).ifPresent(this::print);
    }
  }

  void solve(Krylov krylov, long iterations, double backwardError) {
    if (wanted) {
      String error = Messages.number(backwardError, 2);
      print(krylov.describe() + ": " + iterations + " iterations, backward error " + error);
    }
  }

  private void print(String line) {
    if (mpi.rank == 0) {
      System.err.println("petsc: " + line);
    }
  }
}
