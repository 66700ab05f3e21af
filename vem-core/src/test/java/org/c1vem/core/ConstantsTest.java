package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measured constants, against those of an independent implementation. */
class ConstantsTest {
  @Test
  void theUnitSquare() {
    ElementConstants constants =
        ElementConstants.of(
                Cases.order(2), Polytope.polygon(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}}))
            .orElseThrow();
    assertThat(constants.cPi()).isCloseTo(1.00026, within(2e-5));
    assertThat(constants.cLower()).isCloseTo(2.628e-4, withinPercentage(1));
    assertThat(constants.cUpper()).isCloseTo(0.8234, withinPercentage(1));
    assertThat(constants.accuracy()).isStrictlyBetween(0.0, 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 8, 2, 0.1350",
    "2, 8, 3, 0.0924",
    "2, 8, 4, 0.3896",
    "2, 16, 2, 0.1453",
    "2, 4, 5, 1.226",
    "2, 4, 6, 13.53",
    "3, 4, 2, 0.0592"
  })
  void criticalBeta(int d, int n, int m, double critical) {
    Coercivity coercivity =
        Coercivity.of(Cases.order(m).discretize(Cases.example1(d), Cases.mesh(d, "grid:" + n)));
    assertThat(coercivity.criticalBeta().orElseThrow()).isCloseTo(critical, withinPercentage(0.5));
    assertThat(coercivity.isCoercive()).isEqualTo(critical < 1);
    assertThat(Math.signum(coercivity.constant().orElseThrow()))
        .isEqualTo(Math.signum(1 - critical));
  }

  /** For A = I the form is ‖ΠΔv‖² + βs, and with β huge only functions that s cannot see count. */
  @Test
  void theCoercivityConstantTendsToOneAsBetaGrows() {
    Problem laplace = Cases.torsion(2);
    Coercivity coercivity =
        Coercivity.of(
            Scheme.builder().beta(1e4).build().discretize(laplace, Cases.mesh(2, "grid:4")));
    assertThat(coercivity.constant().orElseThrow()).isCloseTo(1, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"2, grid:4, 6", "2, voronoi:16, 6", "3, grid:2, 4", "3, voronoi:4, 4"})
  void balancedIsCoerciveAtEveryOrder(int d, String mesh, int highest) {
    for (int m = 2; m <= highest; m++) {
      Scheme scheme = Scheme.builder().order(m).stabilization("balanced").build();
      assertThat(
              Coercivity.of(scheme.discretize(Cases.example1(d), Cases.mesh(d, mesh)))
                  .criticalBeta()
                  .orElseThrow())
          .isLessThan(1);
    }
  }

  /** No piecewise quadratic on this mesh has an H² error below 5.762. */
  @Test
  void balancedIsNearTheBestApproximation() {
    Errors errors =
        Scheme.builder()
            .stabilization("balanced")
            .build()
            .solve(Cases.example2(3), Cases.mesh(3, "grid:16"))
            .errors()
            .orElseThrow();
    assertThat(errors.h2()).isBetween(5.76, 1.02 * 5.762);
    assertThat(errors.l2()).isLessThan(0.02);
  }
}
