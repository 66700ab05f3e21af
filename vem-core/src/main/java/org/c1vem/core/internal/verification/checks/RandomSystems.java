package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.Random;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Random systems with the host's structure: blocks of 1 to 3 unknowns on a nine-point lattice. */
final class RandomSystems {
  private final Random random;
  private final int[] starts;
  private final double[] coordinates;
  private final DMatrixSparseCSC pattern;

  RandomSystems(int blocks, long seed) {
    random = new Random(seed);
    int width = (int) Math.ceil(Math.sqrt(blocks));
    starts = new int[blocks + 1];
    coordinates = new double[2 * blocks];
    for (int b = 0; b < blocks; b++) {
      starts[b + 1] = starts[b] + 1 + random.nextInt(3);
      coordinates[2 * b] = b % width;
      coordinates[2 * b + 1] = Math.floorDiv(b, width);
    }
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size(), size(), 1);
    for (int b = 0; b < blocks; b++) {
      for (int a = Math.max(0, b - width - 1); a < Math.min(blocks, b + width + 2); a++) {
        if (Math.abs(a % width - b % width) <= 1 && Math.abs(a / width - b / width) <= 1) {
          for (int column = starts[b]; column < starts[b + 1]; column++) {
            for (int row = starts[a]; row < starts[a + 1]; row++) {
              entries.addItem(row, column, 1);
            }
          }
        }
      }
    }
    pattern = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    pattern.sortIndices(null);
  }

  int size() {
    return starts[starts.length - 1];
  }

  SystemStructure.Builder structure() {
    return SystemStructure.builder(pattern.copy()).blocks(starts.clone(), 2, coordinates.clone());
  }

  /**
   * Returns a matrix that is not symmetric, and is regular since its diagonal dominates. Its
   * symmetric part is positive definite, or else every other diagonal entry is negative.
   */
  DMatrixSparseCSC regular(boolean definite) {
    DMatrixSparseCSC matrix = pattern.copy();
    Arrays.setAll(matrix.nz_values, i -> 2 * random.nextDouble() - 1);
    double[] sums = new double[size()];
    for (int column = 0; column < size(); column++) {
      for (int i = matrix.col_idx[column]; i < matrix.col_idx[column + 1]; i++) {
        sums[matrix.nz_rows[i]] += Math.abs(matrix.nz_values[i]) / 2;
        sums[column] += Math.abs(matrix.nz_values[i]) / 2;
      }
    }
    for (int i = 0; i < size(); i++) {
      matrix.set(i, i, (definite || i % 2 == 1 ? 1 : -1) * (sums[i] + 0.1));
    }
    return matrix;
  }

  /** Returns the graph's Laplacian. Its columns add up to 0, so no A x is (1, …, 1). */
  DMatrixSparseCSC singular() {
    DMatrixSparseCSC matrix = pattern.copy();
    Arrays.fill(matrix.nz_values, -1);
    for (int i = 0; i < size(); i++) {
      matrix.set(i, i, matrix.col_idx[i + 1] - matrix.col_idx[i] - 1);
    }
    return matrix;
  }

  double[] vector() {
    return Vectors.of(size(), i -> random.nextGaussian());
  }
}
