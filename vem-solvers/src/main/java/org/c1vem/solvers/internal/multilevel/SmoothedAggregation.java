package org.c1vem.solvers.internal.multilevel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.solvers.internal.iteration.Preconditioner;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/**
 * Smoothed aggregation multigrid for a problem of second order, down to a size that is factored.
 * Its W-cycle sweeps twice on each side, as a problem of fourth order magnifies rough errors.
 */
final class SmoothedAggregation {
  /** Systems up to this size are factored in 3D, a free choice. In 2D all are, which is faster. */
  private static final int FACTORED = 3000;

  /** A coupling is strong from this share of its column's largest. Measured in docs/solvers.md. */
  private static final double STRONG = 0.35;

  private SmoothedAggregation() {}

  /** Returns nothing if the matrix proves not to be positive definite. */
  static Optional<Preconditioner> of(SystemStructure structure, Parallel parallel) {
    DMatrixSparseCSC matrix = structure.pattern();
    if (matrix.numCols <= FACTORED || structure.dimension() == 2) {
      return factored(structure, parallel);
    }
    BlockPattern pattern = new BlockPattern(structure);
    return cycle(structure, pattern, ColouredSubdomains.of(pattern, structure), matrix, parallel)
        .map(cycle -> cycle);
  }

  static Optional<MultigridCycle> cycle(
      SystemStructure structure,
      BlockPattern pattern,
      ColouredSubdomains subdomains,
      DMatrixSparseCSC matrix,
      Parallel parallel) {
    Optional<BlockGaussSeidel> sweeps = BlockGaussSeidel.of(pattern, subdomains, matrix, parallel);
    double[] smooth = structure.nearNullSpace().get(0);
    int[] aggregates = aggregate(matrix, smooth);
    int count = Arrays.stream(aggregates).max().orElse(-1) + 1;
    if (sweeps.isEmpty() || count == 0) {
      Transfer none = new Transfer(List.of(new DMatrixSparseCSC(0, matrix.numCols)), parallel);
      return sweeps.map(only -> new MultigridCycle(only, none, b -> b, 1));
    }
    DMatrixSparseCSC prolongation = smoothed(matrix, smooth, aggregates, count);
    DMatrixSparseCSC restriction = CommonOps_DSCC.transpose(prolongation, null, null);
    DMatrixSparseCSC product =
        CommonOps_DSCC.mult(restriction, CommonOps_DSCC.mult(matrix, prolongation, null), null);
    // Transposing sorts the rows. The symmetric part serves a matrix with a mild drift too.
    DMatrixSparseCSC coarse = CommonOps_DSCC.transpose(product, null, null);
    double[] mirrored = CommonOps_DSCC.transpose(coarse, null, null).nz_values;
    for (int p = 0; p < coarse.nz_length; p++) {
      coarse.nz_values[p] = (coarse.nz_values[p] + mirrored[p]) / 2;
    }

    double[] positions = positions(structure, pattern, aggregates, count);
    SystemStructure below =
        SystemStructure.builder(coarse)
            .blocks(IntStream.rangeClosed(0, count).toArray(), structure.dimension(), positions)
            .nearNullSpace(() -> List.of(Vectors.ones(count)))
            .threads(structure.threads())
            .build();
    Transfer transfer = new Transfer(List.of(restriction), parallel);
    return of(below, parallel)
        .map(inverse -> new MultigridCycle(sweeps.get(), transfer, inverse, 2));
  }

  private static Optional<Preconditioner> factored(SystemStructure structure, Parallel parallel) {
    if (structure.pattern().numCols == 0) {
      return Optional.of(b -> b);
    }
    return new MultifrontalSolver().analyze(structure).cholesky(structure.pattern(), parallel);
  }

  /** Returns each unknown's aggregate, and −1 for those that are left to the sweeps. */
  private static int[] aggregate(DMatrixSparseCSC matrix, double[] smooth) {
    int[] aggregates = new int[matrix.numCols];
    Arrays.fill(aggregates, -1);
    int count = 0;
    for (int j = 0; j < aggregates.length; j++) {
      int[] near = aggregates[j] < 0 && smooth[j] != 0 ? strong(matrix, smooth, j) : new int[0];
      if (near.length > 0 && Arrays.stream(near).allMatch(i -> aggregates[i] < 0)) {
        int own = count++;
        aggregates[j] = own;
        Arrays.stream(near).forEach(i -> aggregates[i] = own);
      }
    }
    int[] cores = aggregates.clone();
    for (int j = 0; j < aggregates.length; j++) {
      double strongest = 0;
      for (int p = matrix.col_idx[j];
          cores[j] < 0 && smooth[j] != 0 && p < matrix.col_idx[j + 1];
          p++) {
        if (cores[matrix.nz_rows[p]] >= 0 && coupling(matrix, smooth, j, p) > strongest) {
          strongest = coupling(matrix, smooth, j, p);
          aggregates[j] = cores[matrix.nz_rows[p]];
        }
      }
    }
    return aggregates;
  }

  private static int[] strong(DMatrixSparseCSC matrix, double[] smooth, int column) {
    double largest = 0;
    for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
      largest = Math.max(largest, coupling(matrix, smooth, column, p));
    }
    double least = STRONG * largest;
    return IntStream.range(matrix.col_idx[column], matrix.col_idx[column + 1])
        .filter(p -> coupling(matrix, smooth, column, p) > least)
        .map(p -> matrix.nz_rows[p])
        .toArray();
  }

  private static double coupling(DMatrixSparseCSC matrix, double[] smooth, int column, int entry) {
    int row = matrix.nz_rows[entry];
    return row == column || smooth[row] == 0 ? 0 : -matrix.nz_values[entry];
  }

  /** Returns (I − ωD⁻¹A) times the tentative prolongator, with ω = 4/3ρ(D⁻¹A). */
  private static DMatrixSparseCSC smoothed(
      DMatrixSparseCSC matrix, double[] smooth, int[] aggregates, int count) {
    int n = matrix.numCols;
    DMatrixSparseCSC tentative = new DMatrixSparseCSC(count, n, n);
    double[] diagonal = new double[n];
    for (int j = 0; j < n; j++) {
      diagonal[j] = matrix.get(j, j);
      if (aggregates[j] >= 0) {
        tentative.nz_rows[tentative.nz_length] = aggregates[j];
        tentative.nz_values[tentative.nz_length++] = smooth[j];
      }
      tentative.col_idx[j + 1] = tentative.nz_length;
    }
    double weight = 4 / (3 * spectralRadius(matrix, diagonal));
    DMatrixSparseCSC result =
        CommonOps_DSCC.mult(matrix, CommonOps_DSCC.transpose(tentative, null, null), null);
    for (int j = 0; j < count; j++) {
      for (int p = result.col_idx[j]; p < result.col_idx[j + 1]; p++) {
        int row = result.nz_rows[p];
        result.nz_values[p] =
            (aggregates[row] == j ? smooth[row] : 0) - weight * result.nz_values[p] / diagonal[row];
      }
    }
    return result;
  }

  /** Ten steps of the power method. Jacobi smoothing is stable if they reach two thirds of ρ. */
  private static double spectralRadius(DMatrixSparseCSC matrix, double[] diagonal) {
    double[] vector =
        Vectors.unit(new SplittableRandom(1).doubles(diagonal.length, -1, 1).toArray());
    double radius = 1;
    for (int step = 0; step < 10; step++) {
      double[] product = new double[vector.length];
      MatrixVectorMult_DSCC.multAdd(matrix, vector, 0, product, 0);
      Arrays.setAll(product, i -> product[i] / diagonal[i]);
      radius = Vectors.norm(product);
      vector = Vectors.times(1 / radius, product);
    }
    return radius;
  }

  /** Places each aggregate at one of its blocks. */
  private static double[] positions(
      SystemStructure structure, BlockPattern pattern, int[] aggregates, int count) {
    int d = structure.dimension();
    double[] positions = new double[d * count];
    for (int block = 0; block < pattern.blocks(); block++) {
      for (int j = pattern.starts[block]; j < pattern.starts[block + 1]; j++) {
        if (aggregates[j] >= 0) {
          System.arraycopy(structure.coordinates(), d * block, positions, d * aggregates[j], d);
        }
      }
    }
    return positions;
  }
}
