package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;

/** One cell's vector, and its matrix column after column, which is empty if none is wanted. */
public record Contribution(double[] matrix, double[] vector) {
  /** Rewrites this from the cell's degrees of freedom to its unknowns. */
  Contribution onUnknowns(DMatrixRMaj toDofs) {
    int n = vector.length;
    double[] reduced = new double[toDofs.numCols];
    Products.addTransposed(reduced, 1, toDofs, vector);
    if (matrix.length == 0) {
      return new Contribution(matrix, reduced);
    }
    // The map is sparse: most degrees of freedom are unknowns themselves.
    int m = toDofs.numCols;
    int[] entries = IntStream.range(0, n * m).filter(at -> toDofs.data[at] != 0).toArray();
    int[] dofs = Arrays.stream(entries).map(at -> at / m).toArray();
    double[] product = new double[m * m];
    for (int outer = 0; outer < entries.length; outer++) {
      int from = dofs[outer] * n;
      int to = (entries[outer] - dofs[outer] * m) * m;
      double factor = toDofs.data[entries[outer]];
      for (int inner = 0; inner < entries.length; inner++) {
        product[to + entries[inner] - dofs[inner] * m] +=
            factor * matrix[from + dofs[inner]] * toDofs.data[entries[inner]];
      }
    }
    return new Contribution(product, reduced);
  }
}
