package org.c1vem.solvers.internal.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockGaussSeidelTest {
  /** Blocks of one to six unknowns, which take every path through the unrolled loops. */
  private static final int[] STARTS = {0, 1, 3, 6, 10, 15, 21};

  private static final int SIZE = 21;

  private static int blockOf(int unknown) {
    return Math.abs(Arrays.binarySearch(STARTS, unknown) + 1) - 1;
  }

  /** Each block is coupled to those up to two places away, with no symmetry in the values. */
  private static DMatrixRMaj matrix() {
    DMatrixRMaj a = DMatrixRMaj.wrap(SIZE, SIZE, Grid.random(SIZE * SIZE, 1));
    for (int i = 0; i < SIZE; i++) {
      a.add(i, i, 8);
      for (int j = 0; j < SIZE; j++) {
        a.set(i, j, Math.abs(blockOf(i) - blockOf(j)) > 2 ? 0 : a.get(i, j));
      }
    }
    return a;
  }

  private static Optional<BlockGaussSeidel> smoother(DMatrixRMaj a) {
    DMatrixSparseCSC sparse =
        Grid.sorted(DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0));
    SystemStructure structure =
        SystemStructure.builder(sparse).blocks(STARTS, 0, new double[0]).build();
    BlockPattern pattern = new BlockPattern(structure);
    return BlockGaussSeidel.of(
        pattern, ColouredSubdomains.of(pattern, structure), sparse, new Parallel(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSweepSolvesWithOneBlockTriangleAndKeepsTheResidual(boolean backward) {
    DMatrixRMaj a = matrix();
    double[] b = Grid.random(SIZE, 2);
    double[] x = new double[SIZE];
    double[] r = b.clone();
    smoother(a).orElseThrow().sweep(backward, x, r);
    for (int i = 0; i < SIZE; i++) {
      double triangle = 0;
      for (int j = 0; j < SIZE; j++) {
        triangle +=
            (backward ? blockOf(j) >= blockOf(i) : blockOf(j) <= blockOf(i))
                ? a.get(i, j) * x[j]
                : 0;
      }
      assertThat(triangle).isCloseTo(b[i], within(1e-14));
    }
    assertThat(r).containsExactly(Vectors.minus(b, Products.times(a, x)), within(1e-14));
    smoother(a).orElseThrow().subtractProduct(Vectors.times(-1, x), r);
    assertThat(r).containsExactly(b, within(1e-14));
  }

  @Test
  void refusesAnIndefiniteDiagonalBlock() {
    DMatrixRMaj a = matrix();
    a.set(1, 2, 20);
    a.set(2, 1, 20);
    assertThat(smoother(a)).isEmpty();
  }

  @Test
  void subdomainsCoverTheBlocksAndThoseOfOneColourShareNoRow() {
    Grid grid = new Grid(2, 300);
    SystemStructure structure = grid.structure(grid.laplacian()).build();
    BlockPattern pattern = new BlockPattern(structure);
    List<int[][]> colours = ColouredSubdomains.of(pattern, structure).byColour();
    assertThat(colours).hasSize(2);
    int[] visits = new int[grid.size()];
    for (int[][] colour : colours) {
      assertThat(colour.length).isGreaterThan(1);
      BitSet written = new BitSet();
      for (int[] subdomain : colour) {
        BitSet rows = new BitSet();
        for (int block : subdomain) {
          visits[block]++;
          Arrays.stream(pattern.target, pattern.firstArc[block], pattern.firstArc[block + 1])
              .forEach(rows::set);
        }
        assertThat(rows.intersects(written)).isFalse();
        written.or(rows);
      }
    }
    assertThat(Arrays.stream(visits).distinct()).containsExactly(1);
  }
}
