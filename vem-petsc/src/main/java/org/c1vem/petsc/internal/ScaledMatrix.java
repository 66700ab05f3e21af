package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.Arrays;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The distributed matrix SAS, where A is the sum of the ranks' matrices and S = |diag A|^(−1/2).
 */
final class ScaledMatrix {
  private static final int FINAL_ASSEMBLY = 0;
  private static final int LOCAL_INFO = 1;

  final Pointer handle;

  private final Petsc petsc;
  private final Layout layout;
  private final int[] blockStarts;

  /** The diagonal of S at the local unknowns. */
  private final double[] scales;

  ScaledMatrix(Layout layout, SystemStructure structure) {
    petsc = layout.petsc;
    this.layout = layout;
    blockStarts = structure.blockStarts();
    scales = new double[layout.globalIndices.length];
    // A shared row's length is known only once the patterns of its ranks have been merged.
    Pointer counter = layout.newMatrix("preallocator", layout.owned, layout.owned);
    petsc.call("MatSetUp", counter);
    add(structure.pattern(), counter);
    handle = layout.newMatrix("aij", layout.owned, layout.owned);
    petsc.call("MatPreallocatorPreallocate", counter, 0, handle);
    petsc.destroy("Mat", counter);
  }

  /** Replaces the values. {@code work} is any distributed vector. */
  void fill(DMatrixSparseCSC local, Pointer work) {
    Arrays.setAll(scales, i -> local.get(i, i));
    double[] diagonal = layout.gather(layout.assemble(scales, work));
    Arrays.setAll(scales, i -> diagonal[i] == 0 ? 1 : 1 / Math.sqrt(Math.abs(diagonal[i])));
    petsc.call("MatZeroEntries", handle);
    add(local, handle);
  }

  /** Returns Sv. */
  double[] scale(double[] local) {
    return Vectors.product(local, scales);
  }

  /** Returns S⁻¹v. */
  double[] unscale(double[] local) {
    return Vectors.of(scales.length, i -> local[i] / scales[i]);
  }

  /** Returns how many entries this rank has allocated, then how many it uses. */
  double[] entries() {
    // MatInfo is ten doubles: block_size, nz_allocated, nz_used and more.
    double[] info = new double[32];
    petsc.call("MatGetInfo", handle, LOCAL_INFO, info);
    return new double[] {info[1], info[2]};
  }

  void destroy() {
    petsc.destroy("Mat", handle);
  }

  /** Adds a block of rows at a time. By symmetry of the pattern, column i lists row i's columns. */
  private void add(DMatrixSparseCSC local, Pointer target) {
    int[] nextInColumn = Arrays.copyOf(local.col_idx, local.numCols);
    for (int block = 0; block + 1 < blockStarts.length; block++) {
      int first = blockStarts[block];
      int[] rows = Arrays.copyOfRange(layout.globalIndices, first, blockStarts[block + 1]);
      int start = local.col_idx[first];
      int[] columns = new int[local.col_idx[first + 1] - start];
      double[] values = new double[rows.length * columns.length];
      for (int k = 0; k < columns.length; k++) {
        int j = local.nz_rows[start + k];
        columns[k] = layout.globalIndices[j];
        for (int i = 0; i < rows.length; i++) {
          values[i * columns.length + k] =
              scales[first + i] * local.nz_values[nextInColumn[j]++] * scales[j];
        }
      }
      petsc.call(
          "MatSetValues",
          target,
          (long) rows.length,
          petsc.integers(rows),
          (long) columns.length,
          petsc.integers(columns),
          values,
          Layout.ADD);
    }
    petsc.call("MatAssemblyBegin", target, FINAL_ASSEMBLY);
    petsc.call("MatAssemblyEnd", target, FINAL_ASSEMBLY);
  }
}
