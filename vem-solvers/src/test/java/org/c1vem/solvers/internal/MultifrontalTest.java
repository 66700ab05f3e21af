package org.c1vem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultifrontalTest {
  private record Outcome(double[] x, String method) {}

  /** Solves for a known vector, and checks the result. */
  private static Outcome solve(Sample sample, SystemStructure.Builder structure) {
    double[] x = sample.randomVector();
    try (var analysis = new MultifrontalSolver().analyze(structure.build());
        var factors = analysis.factor(sample.matrix())) {
      Outcome outcome = new Outcome(factors.solve(sample.times(x)), analysis.lastWork().method());
      assertThat(Sample.relativeError(outcome.x, x)).isLessThan(1e-10);
      return outcome;
    }
  }

  /**
   * Its top separator has 400 unknowns, so fronts have several panels of pivots and of boundary.
   */
  private static final Sample WIDE = Sample.grid(2, 5, p -> 80, 2, 300);

  @ParameterizedTest
  @CsvSource({
    "cholesky, single, 'Cholesky, single'",
    "cholesky, mixed, 'Cholesky, mixed'",
    "lu, double, 'LU, double'"
  })
  void givesTheSameBitsOnAnyNumberOfThreads(String method, String precision, String name) {
    var structure = WIDE.structure("method=" + method, "precision=" + precision);
    Outcome serial = solve(WIDE, structure.threads(1));
    assertThat(serial.method).isEqualTo(name);
    assertThat(solve(WIDE, structure.threads(5)).x).isEqualTo(serial.x);
  }

  @Test
  void exchangesRowsInEveryPanelOfAWideFront() {
    Sample sample = Sample.grid(1, 3, p -> 220, 2, 0);
    for (int i = 0; i < 660; i++) {
      sample.matrix().set(i, i, 1);
      sample.matrix().set(i, i ^ 1, 5000);
    }
    assertThat(solve(sample, sample.structure("precision=mixed")).method).isEqualTo("LU, mixed");
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 'Cholesky, mixed'", "1, -50, 'LU, mixed'", "300, 1, 'LU, mixed'"})
  void fallsBackToLuWhereCholeskyFailsOrIsAPoorPreconditioner(int skew, int shift, String name) {
    Sample sample = Sample.grid(2, 12, p -> 3, skew, shift);
    var structure = sample.structure("method=cholesky", "precision=mixed");
    assertThat(solve(sample, structure).method).isEqualTo(name);
  }

  @Test
  void leavesSinglePrecisionWhereTheConditionNumberIsTooLarge() {
    Sample sample = Sample.beam(1000, 0);
    var structure = sample.structure("method=cholesky", "precision=single").build();
    try (var analysis = new MultifrontalSolver().analyze(structure)) {
      analysis.factor(sample.matrix()).close();
      assertThat(analysis.lastWork().method()).isEqualTo("Cholesky, mixed");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernels=java", "kernels=native"})
  void tellsWhetherTheSymmetricPartIsDefinite(String kernels) {
    // The smallest eigenvalue of the symmetric part is the shift, for the vector of ones.
    Sample above = Sample.grid(2, 12, p -> 3, 4, 1e-7);
    try (var analysis = new MultifrontalSolver().analyze(above.structure(kernels).build())) {
      for (double shift : new double[] {-1e-7, 0, -1000}) {
        assertThat(analysis.factorSymmetricPart(Sample.grid(2, 12, p -> 3, 4, shift).matrix()))
            .isEmpty();
      }
      try (var factors = analysis.factorSymmetricPart(above.matrix()).orElseThrow()) {
        double[] b = new double[432];
        double[] ones = new double[432];
        Arrays.fill(b, 1e-7);
        Arrays.fill(ones, 1);
        assertThat(Sample.relativeError(factors.solve(b), ones)).isLessThan(1e-6);
      }
    }
  }

  @Property(tries = 25, seed = "1")
  void solvesOnAnyCloudOfPoints(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 250) int points,
      @ForAll @IntRange(min = 1, max = 5) int grading,
      @ForAll boolean cholesky,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(dimension * points).map(t -> Math.pow(t, grading)).toArray();
    double reach = random.nextDouble() * Math.pow(points, -1.0 / dimension);
    Sample sample = Sample.cloud(dimension, x, reach, p -> 1 + random.nextInt(4), 1, 5);
    solve(sample, sample.structure(cholesky ? "method=cholesky" : "method=lu"));
  }

  /** Random couplings have no small separator, so the factors would be nearly dense. */
  private static SystemStructure hopeless(int n) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 4 * n);
    for (int i = 0; i < n; i++) {
      int j = (int) ((i * 7919L + 13) % n);
      if (Math.abs(i - j) > 1 && (j * 7919L + 13) % n != i) {
        entries.addItem(i, j, 1);
        entries.addItem(j, i, 1);
      }
      if (i > 0) {
        entries.addItem(i, i - 1, 1);
        entries.addItem(i - 1, i, 1);
      }
    }
    return SystemStructure.builder(Sample.compress(entries)).build();
  }

  @Test
  void refusesBeforeAssemblyWhatCannotBeDone() {
    SystemStructure structure = hopeless(100_003);
    assertThatThrownBy(() -> new EjmlLuSolver().analyze(structure))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too many for the solver ejml-lu");
    assumeTrue(Runtime.getRuntime().maxMemory() < 4e9, "the heap could hold the factors");
    SystemStructure onHeap =
        SystemStructure.builder(structure.pattern()).options(List.of("kernels=java")).build();
    assertThatThrownBy(() -> new MultifrontalSolver().analyze(onHeap))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("factorisation of 100003 unknowns needs about");
  }

  /** Solves a small system and a large one, and returns the warnings of each. */
  public static final class Isolated implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      List<String> warnings = new ArrayList<>();
      for (Sample sample :
          List.of(Sample.grid(2, 6, p -> 3, 1, 1), Sample.grid(1, 2, p -> 450, 1, 90))) {
        warnings.add(solve(sample, sample.structure().warnings(warnings::add)).method);
      }
      return warnings;
    }
  }

  @Test
  void usesJavaKernelsAndSaysSoWhereOpenBlasIsMissing() throws Exception {
    URL[] classes = {
      MultifrontalSolver.class.getProtectionDomain().getCodeSource().getLocation(),
      getClass().getProtectionDomain().getCodeSource().getLocation()
    };
    ClassLoader withoutNatives =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("org.bytedeco") || name.startsWith("org.c1vem.solvers")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    try (URLClassLoader loader = new URLClassLoader(classes, withoutNatives)) {
      Object run = loader.loadClass(Isolated.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) run).get().toString())
          .matches("\\[LU, java, OpenBLAS did not load.*, Cholesky, java]");
    }
  }
}
