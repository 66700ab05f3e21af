package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.ejml.data.DMatrixSparseCSC;

/** Makes a distributed matrix of any shape from the ranks' parts, whose values will not change. */
final class SummedMatrix {
  /** The rows or the columns: how many this rank stores, and where a part's indices go. */
  record Side(long owned, IntUnaryOperator globalIndex) {
    static Side of(Layout layout) {
      return new Side(layout.owned, i -> layout.globalIndices[i]);
    }

    /** Shares out indices that are the same on all ranks. */
    static Side common(long count, Mpi mpi) {
      return new Side(count * (mpi.rank + 1) / mpi.size - count * mpi.rank / mpi.size, i -> i);
    }
  }

  private SummedMatrix() {}

  /** Returns the sum of the transposes of the parts. */
  static Pointer transposed(Layout layout, DMatrixSparseCSC part, Side rows, Side columns) {
    Petsc petsc = layout.petsc;
    int[] entryRows = new int[part.nz_length];
    int[] entryColumns = new int[part.nz_length];
    for (int j = 0; j < part.numCols; j++) {
      Arrays.fill(entryRows, part.col_idx[j], part.col_idx[j + 1], rows.globalIndex.applyAsInt(j));
    }
    Arrays.setAll(entryColumns, p -> columns.globalIndex.applyAsInt(part.nz_rows[p]));
    Pointer matrix = layout.newMatrix("aij", rows.owned, columns.owned);
    petsc.call(
        "MatSetPreallocationCOO",
        matrix,
        (long) part.nz_length,
        petsc.integers(entryRows),
        petsc.integers(entryColumns));
    petsc.call("MatSetValuesCOO", matrix, part.nz_values, Layout.ADD);
    return matrix;
  }
}
