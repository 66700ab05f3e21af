package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.c1vem.api.problem.Problem;
import org.c1vem.formula.internal.CompiledFormula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The H² error falls as h^(m−1). Coarse meshes may show more, never much less. */
class RatesTest {
  @ParameterizedTest
  @CsvSource({
    "2, 2, 8, 16",
    "2, 3, 8, 16",
    "2, 4, 8, 16",
    "2, 5, 8, 16",
    "2, 6, 8, 12",
    "3, 2, 8, 12",
    "3, 3, 4, 6",
    "3, 4, 4, 6"
  })
  void example2(int d, int m, int coarse, int fine) {
    assertRate(Cases.order(m), Cases.example2(d), m, coarse, fine);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 8, 16", "2, 3, 8, 16", "2, 4, 8, 16", "3, 2, 4, 8", "3, 3, 3, 5"})
  void withDriftAndDiscount(int d, int m, int coarse, int fine) {
    Problem.Builder problem =
        Cases.rough(d)
            .drift(p -> Arrays.copyOf(new double[] {1 + p.y(), -1, 0.5}, d))
            .discount(p -> p.x() > 0.1 ? 6 : 4);
    assertRate(
        Cases.order(m),
        Cases.withSolution(problem, d == 2 ? "exp(x)*sin(2*y)" : "exp(x)*sin(y+z)"),
        m,
        coarse,
        fine);
  }

  private static void assertRate(Scheme scheme, Problem problem, int m, int coarse, int fine) {
    int d = problem.dimension();
    Solution last = scheme.solve(problem, Cases.mesh(d, "grid:" + fine));
    assertThat(Cases.rate(scheme.solve(problem, Cases.mesh(d, "grid:" + coarse)), last))
        .isBetween(m - 1.15, m - 0.5);
    assertThat(last.estimate() / Cases.h2(last)).isBetween(0.25, 4.0);
  }

  /** With no unknown and a harmonic Π*u_h, the residual alone would call this solution exact. */
  @Test
  void theEstimateSeesBoundaryDataThatTheMeshMisses() {
    Problem problem =
        Cases.withSolution(
            Problem.builder(2).diffusion(p -> new double[][] {{1, 0}, {0, 1}}).source(p -> 0), "0");
    Problem wavy =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{1, 0}, {0, 1}})
            .source(p -> 0)
            .boundary(new CompiledFormula("(1-x^2)^2"))
            .build();
    assertThat(Cases.order(2).solve(problem, Cases.mesh(2, "grid:1")).estimate()).isZero();
    // On two sides, ‖g′‖² = 256/105 and ‖g″‖² = 128/5.
    assertThat(Cases.order(2).solve(wavy, Cases.mesh(2, "grid:1")).estimate())
        .isCloseTo(Math.sqrt(2 * Math.sqrt(256.0 / 105 * 128 / 5)), within(1e-12));
  }
}
