package org.c1vem.solvers.internal.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultigridCycleTest {
  private static MultigridCycle cycle(Grid grid, DMatrixSparseCSC matrix) {
    SystemStructure structure = grid.structure(matrix).build();
    BlockPattern pattern = new BlockPattern(structure);
    return SmoothedAggregation.cycle(
            structure, pattern, ColouredSubdomains.of(pattern, structure), matrix, new Parallel(1))
        .orElseThrow();
  }

  @Test
  void prolongationInterpolatesAndIsTheAdjointOfRestriction() {
    Grid grid = new Grid(2, 101);
    Transfer transfer = new Transfer(grid.restrictions(), new Parallel(2));
    double[] coarse = Grid.random(50 * 50, 1);
    double[] fine = Grid.random(grid.size(), 2);
    double[] prolonged = transfer.prolong(coarse);
    assertThat(prolonged[101 + 1]).isEqualTo(coarse[0]);
    assertThat(prolonged[2 * 101 + 2])
        .isCloseTo((coarse[0] + coarse[1] + coarse[50] + coarse[51]) / 4, within(1e-15));
    assertThat(Vectors.dot(prolonged, fine))
        .isCloseTo(Vectors.dot(coarse, transfer.restrict(fine)), within(1e-11));
  }

  /** The larger grid has three levels. Four sweeps alone would contract by 0.82 and 0.97. */
  @ParameterizedTest
  @ValueSource(ints = {13, 34})
  void contractsTheErrorAtARateThatDoesNotDependOnTheMesh(int n) {
    Grid grid = new Grid(3, n);
    DMatrixSparseCSC a = grid.laplacian();
    try (MultigridCycle cycle = cycle(grid, a)) {
      double[] error = Vectors.plus(Vectors.ones(grid.size()), Grid.random(grid.size(), 1));
      for (int k = 0; k < 8; k++) {
        double before = Grid.energyNorm(a, error);
        error = Vectors.minus(error, cycle.apply(Grid.times(a, error)));
        assertThat(Grid.energyNorm(a, error) / before).isLessThan(0.3);
      }
    }
  }

  @Test
  void isSymmetricForASymmetricMatrix() {
    Grid grid = new Grid(3, 8);
    double[] u = Grid.random(grid.size(), 1);
    double[] v = Grid.random(grid.size(), 2);
    try (MultigridCycle cycle = cycle(grid, grid.laplacian())) {
      assertThat(Vectors.dot(u, cycle.apply(v)))
          .isCloseTo(Vectors.dot(v, cycle.apply(u)), within(1e-12));
    }
  }

  @Test
  void findsThatAMatrixWithAPositiveDiagonalIsIndefinite() {
    Grid grid = new Grid(3, 15);
    SystemStructure shifted = grid.structure(grid.operator(-2 * grid.leastEigenvalue(), 0)).build();
    assertThat(SmoothedAggregation.of(shifted, new Parallel(1))).isEmpty();
  }

  @Test
  void flexibleCgMakesEachStepSemiConjugateToThoseThatItKeeps() {
    Grid grid = new Grid(3, 8);
    DMatrixSparseCSC a = grid.operator(0, 1);
    double[] b = Grid.random(grid.size(), 1);
    double[] x = new double[b.length];
    double[] r = b.clone();
    List<double[]> steps = new ArrayList<>();
    try (MultigridCycle cycle = cycle(grid, a)) {
      FlexibleCg method = new FlexibleCg(cycle, x, r, new Parallel(1));
      for (int k = 0; k < 5; k++) {
        double[] before = x.clone();
        double norm = method.step();
        double[] step = Vectors.times(1 / norm, Vectors.minus(x, before));
        assertThat(Grid.energyNorm(a, step)).isCloseTo(1, within(1e-8));
        assertThat(r).containsExactly(Vectors.minus(b, Grid.times(a, x)), within(1e-13));
        assertThat(Vectors.dot(step, r) / norm).isCloseTo(0, within(1e-8));
        for (double[] earlier : steps.subList(Math.max(0, k - FlexibleCg.TRUNCATION), k)) {
          assertThat(Vectors.dot(earlier, Grid.times(a, step))).isCloseTo(0, within(1e-8));
        }
        steps.add(step);
      }
    }
  }
}
