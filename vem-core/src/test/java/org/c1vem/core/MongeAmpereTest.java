package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** det ∇²u = f, for a convex u. */
class MongeAmpereTest {
  private static final String EQUATION = "equation = 'monge-ampere'";

  @ParameterizedTest
  @CsvSource({"2, 2, 8, 16", "2, 3, 8, 16", "3, 2, 4, 6", "3, 3, 4, 6"})
  void aSmoothSolutionHasTheFullRateInFewIterations(int d, int order, int coarse, int fine) {
    Problem problem =
        Cases.parse(EQUATION, "exact = 'exp((x^2 + y^2" + (d == 3 ? " + z^2" : "") + ")/2)'");
    Scheme scheme = Scheme.builder().order(order).build();
    Solution u = scheme.solve(problem, Cases.mesh(d, "grid:" + fine));
    assertThat(Cases.rate(scheme.solve(problem, Cases.mesh(d, "grid:" + coarse)), u))
        .isGreaterThan(order - 1.15);
    assertThat(u.iterations()).isLessThanOrEqualTo(12);
    assertThat(u.warnings()).noneMatch(warning -> warning.matches(".*(regularised|convex).*"));
  }

  @Test
  void valuesSettleWithinTheirBarsWhereThereIsNoClassicalSolution() {
    Problem problem = Cases.parse(EQUATION, "f = 1", "g = 0", "[domain]", "box = [[0, 1], [0, 1]]");
    List<Solution> solutions =
        Stream.of(8, 16, 32)
            .map(n -> Scheme.builder().build().solve(problem, Meshes.grid(problem.domain(), n)))
            .toList();
    for (double[] x : new double[][] {{0.5, 0.5}, {0.2, 0.3}}) {
      Solution finest = solutions.get(2);
      for (Solution u : solutions.subList(0, 2)) {
        assertThat(u.at(x).value())
            .isCloseTo(finest.at(x).value(), within(u.errorAt(x).orElseThrow()));
        assertThat(finest.errorAt(x).orElseThrow()).isLessThan(u.errorAt(x).orElseThrow());
      }
    }
  }

  /** On the ellipse x²/4 + y² &lt; 1, f = 1 and g = 0 give u = x²/4 + y² − 1. */
  @Test
  void anEllipseGivesItsQuadratic() {
    Problem problem =
        Cases.parse(
            EQUATION,
            "f = 1",
            "g = 0",
            "[domain]",
            "box = [[-2, 2], [-1, 1]]",
            "level = 'x^2/4 + y^2 - 1'");
    Solution u = Scheme.builder().build().solve(problem, Meshes.voronoi(problem.domain(), 40, 1));
    assertThat(u.at(0, 0).value()).isCloseTo(-1, within(1e-9));
  }

  /** With f = 0 the solution is the convex envelope of g, here x². */
  @Test
  void theBarHoldsTheErrorOfTheRegularization() {
    Problem problem = Cases.parse(EQUATION, "f = 0", "g = 'x^2'", "regularization = 0.02");
    Solution u = Scheme.builder().build().solve(problem, Cases.mesh(2, "grid:8"));
    assertThat(Math.abs(u.at(0, 0).value())).isBetween(1e-3, 2 * u.errorAt(0, 0).orElseThrow());
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("below 0.02. That acts at"));
  }

  /**
   * A turned ellipse with half-axes 50 and 1, where u(0) = −25 and ∇²u has eigenvalues 2500 apart.
   */
  @ParameterizedTest
  @CsvSource({"regularization = 0.1, 30", "regularization = 0.01, 20", "'', 1e-6"})
  void aRegularizationThatGovernsTheSolutionIsInTheBarOrIsLowered(String key, double widest) {
    Problem problem =
        Cases.parse(
            EQUATION,
            key,
            "f = 1",
            "g = 0",
            "[domain]",
            "box = [[-50, 50], [-50, 50]]",
            "level = '(x + y)^2/5000 + (x - y)^2/2 - 1'");
    Solution u =
        Scheme.builder()
            .method(Method.ROBUST)
            .build()
            .solve(problem, Meshes.voronoi(problem.domain(), 60, 1));
    double bar = u.errorAt(0, 0).orElseThrow();
    assertThat(u.at(0, 0).value()).isCloseTo(-25, within(2 * bar + 1e-9));
    assertThat(bar).isLessThan(widest);
  }

  @Test
  void theBarHoldsAKinkThatTravelsThroughTheDomain() {
    Solution u =
        Scheme.builder()
            .build()
            .solve(Cases.parse(EQUATION, "f = 0", "g = 'abs(x)'"), Cases.mesh(2, "grid:8"));
    assertThat(u.at(0, 0).value()).isCloseTo(0, within(2 * u.errorAt(0, 0).orElseThrow()));
    assertThat(u.at(0.5, 0.2).value())
        .isCloseTo(0.5, within(2 * u.errorAt(0.5, 0.2).orElseThrow()));
  }

  @Test
  void refusesANegativeSource() {
    assertThatThrownBy(
            () ->
                Cases.order(2)
                    .solve(Cases.parse(EQUATION, "f = 'x'", "g = 0"), Cases.mesh(2, "grid:4")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("f ≥ 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"y^2 - x^2", "-abs(x)", "x^2 + y^2 + 0.2*sin(6*x)"})
  void warnsOfDataWithNoConvexExtension(String g) {
    Solution u =
        Scheme.builder()
            .build()
            .solve(Cases.parse(EQUATION, "f = 1", "g = '" + g + "'"), Cases.mesh(2, "grid:8"));
    assertThat(u.warnings())
        .anyMatch(warning -> warning.contains("no convex extension"))
        .anyMatch(warning -> warning.contains("not convex"));
  }
}
