package org.c1vem.solvers.internal.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.EjmlLuSolver;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultilevelSolverTest {
  private final MultilevelSolver solver = new MultilevelSolver();

  /**
   * The error is relative, in the maximum norm. No steps means that the factorisation took over.
   */
  private record Outcome(double[] x, double error, int steps, boolean indefinite) {}

  private Outcome solve(SystemStructure.Builder builder, double tolerance) {
    SystemStructure structure = builder.build();
    DMatrixSparseCSC a = structure.pattern();
    // A constant plus noise has both smooth and rough parts.
    double[] exact = Vectors.plus(Vectors.ones(a.numCols), Grid.random(a.numCols, 1));
    try (MultilevelAnalysis analysis = solver.analyze(structure);
        LinearSolver.Factorization factors = analysis.factor(a)) {
      double[] x = factors.approximate(Grid.times(a, exact), tolerance);
      return new Outcome(
          x,
          Vectors.maxNorm(Vectors.minus(x, exact)) / Vectors.maxNorm(exact),
          analysis.lastSteps(),
          analysis.foundIndefinite(a));
    }
  }

  private static SystemStructure.Builder plate(Grid grid, double stiffness) {
    return grid.structure(grid.biharmonic(stiffness))
        .auxiliarySpace(() -> grid.auxiliarySpace(true));
  }

  private static SystemStructure.Builder membrane(Grid grid, double shift, double drift) {
    return grid.structure(grid.operator(shift, drift))
        .auxiliarySpace(() -> grid.auxiliarySpace(false));
  }

  private static void assertScales(Outcome coarse, Outcome fine, double error) {
    assertThat(coarse.steps).isBetween(1, 45);
    assertThat(fine.steps).isBetween(1, coarse.steps * 5 / 4);
    assertThat(Math.max(coarse.error, fine.error)).isLessThan(error);
    assertThat(fine.indefinite).isFalse();
  }

  @Test
  void stepsDoNotGrowOnABiharmonicProblem() {
    assertScales(solve(plate(new Grid(2, 31), 1), 0), solve(plate(new Grid(2, 127), 1), 0), 1e-8);
  }

  @Test
  void stepsDoNotGrowOnAProblemWithDrift() {
    assertScales(
        solve(membrane(new Grid(2, 31), 0, 2.0 / 32), 0),
        solve(membrane(new Grid(2, 127), 0, 2.0 / 128), 0),
        1e-10);
  }

  @Test
  void aScalarProblemInSpaceNeedsNoAuxiliarySpace() {
    Grid coarse = new Grid(3, 14);
    Grid fine = new Grid(3, 28);
    assertScales(
        solve(coarse.structure(coarse.laplacian()), 0),
        solve(fine.structure(fine.laplacian()), 0),
        1e-10);
  }

  @Test
  void theSystemMayBeAnyMultipleOfItsModel() {
    Grid grid = new Grid(2, 31);
    int steps = solve(plate(grid, 1), 0).steps;
    assertThat(solve(plate(grid, 0x1p-40), 0).steps).isEqualTo(steps);
    assertThat(solve(plate(grid, 0x1p40), 0).steps).isEqualTo(steps);
  }

  @Test
  void aLooseToleranceTakesFewerStepsAndBoundsTheEnergyOfTheError() {
    Grid grid = new Grid(2, 31);
    Outcome full = solve(plate(grid, 1), 0);
    Outcome loose = solve(plate(grid, 1), 1e-5);
    DMatrixSparseCSC a = grid.biharmonic(1);
    assertThat(loose.steps).isBetween(1, full.steps * 2 / 3);
    assertThat(Grid.energyNorm(a, Vectors.minus(loose.x, full.x)))
        .isLessThan(1e-5 * Grid.energyNorm(a, full.x));
  }

  /** The grid is large enough for the sweeps, the transfers and the sums all to be shared. */
  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    Grid grid = new Grid(2, 257);
    Outcome serial = solve(membrane(grid, 0, 0.01), 1e-5);
    assertThat(serial.steps).isPositive();
    assertThat(Arrays.mismatch(serial.x, solve(membrane(grid, 0, 0.01).threads(3), 1e-5).x))
        .isEqualTo(-1);
  }

  @Test
  void fallsBackOnAnIndefiniteMatrixAndSaysSo() {
    Grid grid = new Grid(2, 31);
    Outcome outcome = solve(membrane(grid, -6 * grid.leastEigenvalue(), 0), 0);
    assertThat(outcome.steps).isZero();
    assertThat(outcome.error).isLessThan(1e-10);
    assertThat(outcome.indefinite).isTrue();
  }

  /** At a cell Péclet number of 10 Gauss–Seidel diverges, though the symmetric part is −Δ. */
  @Test
  void fallsBackUnderAStrongDriftOrWithNoCoarseSpace() {
    Grid grid = new Grid(2, 31);
    for (SystemStructure.Builder system :
        List.of(membrane(grid, 0, 20), grid.structure(grid.laplacian()))) {
      Outcome outcome = solve(system, 0);
      assertThat(outcome.steps).isZero();
      assertThat(outcome.error).isLessThan(1e-10);
      assertThat(outcome.indefinite).isFalse();
    }
  }

  @Test
  void checksItsInput() {
    Grid grid = new Grid(2, 7);
    assertThatThrownBy(() -> solver.analyze(plate(grid, 1).options(List.of("method=lu")).build()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("method=lu");
    try (MultilevelAnalysis analysis = solver.analyze(plate(grid, 1).build())) {
      LinearSolver.Factorization factors = analysis.factor(grid.biharmonic(1));
      double[] b = new double[grid.size()];
      assertThat(factors.solve(b)).containsOnly(0);
      assertThatThrownBy(() -> factors.solve(new double[3]))
          .isInstanceOf(InvalidInputException.class);
      b[5] = Double.NaN;
      assertThatThrownBy(() -> factors.solve(b)).isInstanceOf(ComputationException.class);
      factors.close();
      assertThatThrownBy(() -> factors.solve(b)).isInstanceOf(IllegalStateException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 3, 3001, true",
    "3, 2, 3000, false",
    "3, 4, 1000000, false",
    "2, 2, 400001, true",
    "2, 2, 400000, false",
    "2, 3, 1000000, false"
  })
  void replacesOnlyTheDefaultSolverAndAtTheDocumentedSizes(
      int d, int order, int vertices, boolean replaces) {
    assertThat(solver.replaces(new MultifrontalSolver(), d, order, vertices)).isEqualTo(replaces);
    assertThat(solver.replaces(new EjmlLuSolver(), d, order, vertices)).isFalse();
  }

  @Test
  void refusesAHopelessSizeByName() {
    solver.requireRoom("grid:10", 3, 10);
    assertThatThrownBy(() -> solver.requireRoom("grid:5000", 3, 5000))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("grid:5000", "GB");
  }
}
