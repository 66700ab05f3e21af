package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The search over a continuum of controls finds the optimum, or says that it may not have. */
@Tag("slow")
class ControlSearchTest {
  /** The centre value of Δu = −1 on (−1, 1)², by its Fourier series. */
  private static final double TORSION = 0.2946854;

  private static final Mesh MESH = Cases.mesh(2, "grid:6");
  private static final Scheme SCHEME = Cases.order(3);

  private static String wells(String name, String centre) {
    return "(%1$s - %2$s)^2 + 10*(1 - cos(2*pi*(%1$s - %2$s)))".formatted(name, centre);
  }

  /** Each cost has the least value 0, so that the equation is Δu = −1. */
  static List<Arguments> costs() {
    String box = "box = { p = [-5, 5], q = [-5, 5] }";
    return List.of(
        Arguments.of(wells("p", "0.3") + " + " + wells("q", "1.2"), box),
        Arguments.of(wells("p", "(2*x)") + " + " + wells("q", "(y - x)"), box),
        Arguments.of(
            wells("p", "0.3") + " + " + wells("q", "1.2"), "ball = ['p', 'q']\nradius = 6"),
        Arguments.of(
            "1 - exp(-1e5*((p - 0.21)^2 + (q - 0.47)^2)) + 0*r", "simplex = ['p', 'q', 'r']"),
        Arguments.of("1 - sqrt(1 - p^2 - q^2)", "ball = ['p', 'q']"),
        Arguments.of("p*log(p) + q*log(q) + r*log(r) + log(3)", "simplex = ['p', 'q', 'r']"),
        Arguments.of("if(abs(p - 1.234) < 1e-4, 0, 1)", "box = { p = [-5, 5] }"),
        Arguments.of("1000*abs(p - 0.7*q - x) + (p + q - 1)^2/10", box),
        Arguments.of("1e6*(p - 0.7*q)^2 + (p + q - y)^2/10", box),
        Arguments.of(
            "300*abs(p - q) + 300*abs(q - 0.5*r) + (p + q + r - 1)^2",
            "box = { p = [-5, 5], q = [-5, 5], r = [-5, 5] }"));
  }

  @ParameterizedTest
  @MethodSource("costs")
  void formulasFindNarrowOptimaAndRidges(String cost, String set) {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]",
            "f = '" + cost + " - 1'",
            "g = 0",
            "[controls]",
            "optimum = 'sup'",
            set);
    Solution u = Cases.order(2).solve(problem, Cases.mesh(2, "grid:4"));
    double plain =
        Cases.order(2).toBuilder()
            .quadratureDegree(4)
            .build()
            .solve(Cases.torsion(2), u.mesh())
            .at(0, 0)
            .value();
    assertThat(u.at(0, 0).value()).isCloseTo(plain, within(1e-4));
    assertThat(u.warnings()).noneMatch(warning -> warning.contains("misses"));
  }

  @Test
  void anOpaqueFunctionIsCheckedByADenserSearch() {
    double[][] identity = {{1, 0}, {0, 1}};
    DoubleUnaryOperator wells = t -> t * t + 10 * (1 - Math.cos(2 * Math.PI * t));
    Policy policy =
        Policies.sup(
            new double[] {-5, -5},
            new double[] {5, 5},
            site ->
                c ->
                    Coefficients.of(
                        identity,
                        wells.applyAsDouble(c[0] - 0.3) + wells.applyAsDouble(c[1] - 1.2) - 1));
    Solution u = SCHEME.solve(Problem.builder(2).policy(policy).boundary(0).build(), MESH);
    assertThat(u.at(0, 0).value()).isCloseTo(TORSION, within(2e-3));
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("denser search"));
  }

  /**
   * A source of 100 on r &lt; 0.05 adds (ln(R/0.05) + ½)/8, for the square's conformal radius R.
   */
  @Test
  void anOptimumOnASmallPartOfTheDomainIsInTheBar() {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]",
            "f = '-1 - if(x^2 + y^2 < 0.0025, 100, 0)*exp(-(p - 0.137)^2/1e-7)'",
            "g = 0",
            "[controls]",
            "optimum = 'sup'",
            "box = { p = [0, 1] }");
    Solution u = Cases.order(2).solve(problem, MESH);
    assertThat(u.at(0, 0).value())
        .isCloseTo(
            TORSION + (Math.log(1.0787 / 0.05) + 0.5) / 8,
            within(2 * u.errorAt(0, 0).orElseThrow()));
  }

  @Test
  void aNeedleThatMovesIsWarnedOfAndInTheBar() {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]",
            "f = '-0.5 - 0.5*exp(-1e9*((p - x)^2 + (q - y)^2))'",
            "g = 0",
            "[controls]",
            "optimum = 'sup'",
            "box = { p = [-1, 1], q = [-1, 1] }");
    Solution u = Cases.order(2).solve(problem, Cases.mesh(2, "grid:4"));
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("misses the best control"));
    assertThat(u.at(0, 0).value()).isCloseTo(TORSION, within(2 * u.errorAt(0, 0).orElseThrow()));
  }

  /** The least time from the centre of the unit disc is ∫₀¹ (r − 1 + e^(−r))/r dr. */
  @Test
  void aSteeredDriftLeavesADiscInTheKnownTime() {
    Problem problem = Cases.file("steered-drift");
    Solution u =
        Scheme.builder().order(3).build().solve(problem, Meshes.voronoi(problem.domain(), 100, 0));
    double bar = u.errorAt(0, 0).orElseThrow();
    assertThat(bar).isLessThan(1e-4);
    assertThat(u.at(0, 0).value()).isCloseTo(0.203400, within(2 * bar + 5e-7));
    int cell = u.mesh().locate(0.5, 0.5).orElseThrow();
    assertThat(u.cellControl(cell))
        .containsExactly(Vectors.unit(u.mesh().cell(cell).centroid()), within(0.01));
  }

  /** The best weights are the projection of (x, y, 0) onto the simplex. */
  @Test
  void weightsStayInTheirSimplex() {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]",
            "f = '(p - x)^2 + (q - y)^2 + r^2'",
            "g = 0",
            "[controls]",
            "optimum = 'sup'",
            "simplex = ['p', 'q', 'r']");
    Solution u = Cases.order(2).solve(problem, Cases.mesh(2, "grid:4"));
    assertThat(u.cellControl(u.mesh().locate(0.25, 0.25).orElseThrow()))
        .containsExactly(new double[] {5.0 / 12, 5.0 / 12, 1.0 / 6}, within(1e-6));
    assertThat(u.cellControl(u.mesh().locate(0.75, -0.75).orElseThrow()))
        .containsExactly(new double[] {0.875, 0, 0.125}, within(1e-6));
  }
}
