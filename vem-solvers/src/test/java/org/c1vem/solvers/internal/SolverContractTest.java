package org.c1vem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What each solver must do, whichever factorisation it starts with. */
@ParameterizedClass
@ValueSource(
    strings = {
      "ejml-lu",
      "multifrontal",
      "multifrontal method=cholesky kernels=java",
      "multifrontal method=cholesky precision=single",
      "multifrontal method=lu precision=mixed"
    })
class SolverContractTest {
  @Parameter String choice;
  private final List<String> warnings = new ArrayList<>();

  private LinearSolver.Analysis analyze(Sample sample, String... extraOptions) {
    List<String> words = new ArrayList<>(List.of(choice.split(" ")));
    String name = words.remove(0);
    words.addAll(List.of(extraOptions));
    for (LinearSolver solver : ServiceLoader.load(LinearSolver.class)) {
      if (solver.name().equals(name)) {
        return solver.analyze(sample.structure().options(words).warnings(warnings::add).build());
      }
    }
    throw new AssertionError(name + " is not registered");
  }

  private double[] solve(Sample sample, double[] b) {
    try (var analysis = analyze(sample);
        var factors = analysis.factor(sample.matrix())) {
      return factors.solve(b);
    }
  }

  private void assertRecovers(Sample sample, double[] x, double tolerance) {
    assertThat(Sample.relativeError(solve(sample, sample.times(x)), x)).isLessThan(tolerance);
  }

  private void assertSolves(Sample sample, double tolerance) {
    assertRecovers(sample, sample.randomVector(), tolerance);
    assertThat(warnings).isEmpty();
  }

  @Test
  void solvesGridsWithBlocksOfAnySize() {
    assertSolves(Sample.grid(2, 14, p -> 3, 2, 1), 1e-12);
    assertSolves(Sample.grid(2, 9, p -> 1 + p * p % 11, 2, 1), 1e-12);
    assertSolves(Sample.grid(3, 5, p -> 4, 2, 1).withoutCoordinates(), 1e-12);
  }

  @Test
  void solvesIndefiniteAndMostlySkewSystems() {
    assertSolves(Sample.grid(2, 12, p -> 3, 3, -100), 1e-10);
    assertSolves(Sample.grid(2, 12, p -> 3, 500, 1), 1e-10);
  }

  @Test
  void solvesScatteredAndDisconnectedPoints() {
    double[] points = new Random(1).doubles(800).toArray();
    for (double reach : new double[] {0, 0.03, 0.08}) {
      Sample sample = Sample.cloud(2, points, reach, p -> 1 + p % 3, 1, 1);
      assertSolves(sample, 1e-12);
      assertSolves(sample.withoutCoordinates(), 1e-12);
    }
  }

  @Test
  void solvesTheSmallestSystems() {
    assertThat(solve(Sample.dense(), new double[0])).isEmpty();
    assertThat(solve(Sample.dense(new double[] {-4}), new double[] {2})).containsExactly(-0.5);
    assertRecovers(
        Sample.dense(new double[] {0, 2}, new double[] {3, 0}), new double[] {1, 5}, 1e-15);
  }

  @Test
  void copesWithSingularSubdomainsOfARegularMatrix() {
    // A path of even length with a zero diagonal is regular, and each odd piece of it is singular.
    DMatrixSparseTriplet path = new DMatrixSparseTriplet(300, 300, 600);
    for (int i = 1; i < 300; i++) {
      path.addItem(i, i - 1, 1);
      path.addItem(i - 1, i, 1);
    }
    assertSolves(Sample.scalar(Sample.compress(path)), 1e-12);
  }

  @Test
  void findsSmoothSolutionsAtAConditionNumberOf1e12() {
    int n = 2400;
    double[] x = new double[n];
    Arrays.setAll(x, i -> Math.pow((i + 1.0) * (n - i), 2));
    // Random rounding leaves about 1e-16·κ/√n; a residual of 1e-12 could leave no digit.
    assertRecovers(Sample.beam(n, 1.0 / 16), x, 1e-5);
  }

  @Test
  void isBlindToTheScalingOfUnknownsAndOfTheRightHandSide() {
    Sample sample = Sample.grid(2, 10, p -> 3, 2, 1);
    double[] x = sample.randomVector();
    double[] b = sample.times(x);
    double[] scale =
        new Random(2).ints(x.length, -40, 40).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
    DMatrixSparseCSC a = sample.matrix();
    for (int j = 0; j < x.length; j++) {
      b[j] *= scale[j];
      for (int p = a.col_idx[j]; p < a.col_idx[j + 1]; p++) {
        a.nz_values[p] *= scale[j] * scale[a.nz_rows[p]];
      }
    }
    for (double size : new double[] {1e-200, 1e200}) {
      double[] y = solve(sample, Vectors.times(size, b));
      Arrays.setAll(y, i -> y[i] * scale[i] / size);
      assertThat(Sample.relativeError(y, x)).isLessThan(1e-12);
    }
  }

  @Test
  void reusesAnAnalysisAndAFactorizationAndLeavesItsInputAlone() {
    Sample first = Sample.grid(2, 8, p -> 2, 1, 1);
    try (var analysis = analyze(first)) {
      for (Sample sample : List.of(first, Sample.grid(2, 8, p -> 2, 5, -20))) {
        double[] values = sample.matrix().nz_values.clone();
        double[] unit = Vectors.axis(128, 5);
        var factors = analysis.factor(sample.matrix());
        for (double[] x : List.of(sample.randomVector(), new double[128], unit)) {
          double[] b = sample.times(x);
          assertThat(Sample.relativeError(factors.solve(b), x)).isLessThan(1e-11);
          assertThat(b).isEqualTo(sample.times(x));
        }
        assertThat(sample.matrix().nz_values).isEqualTo(values);
        factors.close();
        factors.close();
        assertThatThrownBy(() -> factors.solve(unit)).isInstanceOf(IllegalStateException.class);
      }
    }
  }

  @Test
  void refusesSingularMatricesEvenWhereASolutionExists() {
    List<Sample> singular = new ArrayList<>();
    for (int side : new int[] {2, 3, 7, 12}) {
      singular.add(Sample.grid(2, side, p -> 3, 0, 0));
    }
    singular.add(Sample.cloud(1, new Random(1).doubles(200).toArray(), 0.01, p -> 2, 0, 0));
    singular.add(Sample.dense(new double[] {0}));
    singular.add(
        Sample.dense(
            new double[] {0.1, 0.2, 0.3},
            new double[] {0.4, 0.5, 0.6},
            new double[] {0.7, 0.8, 0.9}));
    for (Sample sample : singular) {
      assertThatThrownBy(() -> solve(sample, sample.times(sample.randomVector())))
          .isInstanceOf(ComputationException.class)
          .hasMessageContaining("singular");
    }
  }

  @Test
  void warnsOfAConditionNumberThatLeavesFewDigits() {
    Sample sample = Sample.beam(10_000, 0);
    analyze(sample).factor(sample.matrix()).close();
    assertThat(warnings).singleElement().asString().contains("condition number of about 3e+14");
  }

  @Test
  void refusesNumbersThatAreNotFinite() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      Sample sample = Sample.grid(2, 4, p -> 1, 1, 1);
      double[] b = sample.randomVector();
      b[3] = bad;
      assertThatThrownBy(() -> solve(sample, b))
          .isInstanceOf(ComputationException.class)
          .hasMessageContaining("right-hand side of the linear system is not finite");
      for (int row = 0; row < 2; row++) {
        Sample broken = Sample.grid(2, 4, p -> 1, 1, 1);
        broken.matrix().set(row, 0, bad);
        assertThatThrownBy(() -> solve(broken, sample.randomVector()))
            .isInstanceOf(ComputationException.class)
            .hasMessageContaining("matrix of the linear system is not finite");
      }
    }
  }

  @Test
  void refusesUnknownOptionsAndBrokenStructures() {
    Sample sample = Sample.grid(2, 4, p -> 1, 1, 1);
    assertThatThrownBy(() -> analyze(sample, "-ksp_view"))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> analyze(sample).factor(Sample.beam(16, 0).matrix()))
        .hasMessageContaining("not the one that was analysed");
    assertThatThrownBy(() -> solve(sample, new double[3])).hasMessageContaining("3 entries for 16");
    assertThatThrownBy(
            () -> analyze(new Sample(sample.matrix(), new int[] {0, 16}, 0, new double[0])))
        .hasMessageContaining("different rows");
    sample.matrix().remove(1, 0);
    assertThatThrownBy(() -> analyze(sample)).hasMessageContaining("not symmetric");
  }
}
