package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must hold to round-off, on domains whose sides are parallel to no axis. */
class ExactnessTest {
  @ParameterizedTest
  @CsvSource({
    "2, 2, voronoi:20",
    "2, 3, nonconvex:3",
    "2, 4, voronoi:12",
    "2, 5, hexagons:3",
    "2, 6, nonconvex:2",
    "3, 2, voronoi:12",
    "3, 3, nonconvex:2",
    "3, 4, voronoi:3"
  })
  void polynomialsAreSolvedExactly(int d, int m, String spec) {
    Mesh mesh = Cases.turned(Cases.mesh(d, spec));
    Problem.Builder drifting =
        Cases.rough(d)
            .drift(p -> Arrays.copyOf(new double[] {p.y(), -0.5, 0.3}, d))
            .discount(p -> 4 + p.x());
    for (Problem.Builder problem : List.of(Cases.rough(d), drifting)) {
      Solution solution =
          Cases.order(m).solve(Cases.withSolution(problem, Cases.polynomial(d, m)), mesh);
      assertThat(Cases.h2(solution)).isLessThan(1e-9);
      assertThat(solution.errors().orElseThrow().l2()).isLessThan(1e-11);
      assertThat(solution.estimate()).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "2, 3", "2, 5", "3, 2", "3, 4"})
  void onlyTheTraceOfTheBoundaryDataMatters(int d, int m) {
    Mesh mesh = Cases.turned(Cases.mesh(d, d == 2 ? "voronoi:15" : "grid:2"));
    for (String interpolation : List.of("lagrange", "scott-zhang")) {
      Scheme scheme =
          Scheme.builder().method(Method.PAPER).order(m).interpolation(interpolation).build();
      // Any function given as the solution spares the error bars, which play no part here.
      Problem.Builder problem = Cases.rough(d).source(p -> 1).exact(x -> Jet.constant(d, 0));
      Solution plain =
          scheme.solve(problem.boundary(new CompiledFormula("sin(x+2*y)")).build(), mesh);
      Solution changed =
          scheme.solve(
              problem.boundary(new CompiledFormula("sin(x+2*y)+" + Cases.bubble(d))).build(), mesh);
      for (int v = 0; v < mesh.vertexCount(); v++) {
        assertThat(changed.vertexValue(v)).isCloseTo(plain.vertexValue(v), within(1e-10));
        assertThat(changed.vertexGradient(v))
            .containsExactly(plain.vertexGradient(v), within(1e-10));
      }
      assertThat(changed.estimate()).isCloseTo(plain.estimate(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 4, 1e-6, 0",
    "2, 4, 1e6, 0",
    "2, 4, 1, 1e5",
    "3, 2, 1e-6, 0",
    "3, 3, 1e6, 0",
    "3, 2, 1, 1e5"
  })
  void scalingOrMovingTheMeshScalesOrMovesTheSolution(int d, int m, double scale, double shift) {
    Mesh mesh = Cases.turned(Cases.mesh(d, "voronoi:9"));
    Solution original = Cases.order(m).solve(Cases.torsion(d), mesh);
    Solution moved =
        Cases.order(m)
            .solve(
                Cases.torsion(d),
                Cases.mapped(mesh, x -> Arrays.stream(x).map(t -> scale * t + shift).toArray()));
    assertThat(moved.unknowns()).isEqualTo(original.unknowns());
    for (int v = 0; v < mesh.vertexCount(); v++) {
      assertThat(moved.vertexValue(v) / (scale * scale))
          .isCloseTo(original.vertexValue(v), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 0", "2, 4, 9", "3, 2, 0", "3, 3, 6"})
  void aSingleCellSolves(int d, int m, int unknowns) {
    Solution solution =
        Cases.order(m)
            .solve(
                Cases.withSolution(Cases.rough(d), Cases.polynomial(d, m)),
                Cases.mesh(d, "grid:1"));
    assertThat(solution.unknowns()).isEqualTo(unknowns);
    assertThat(Cases.h2(solution)).isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void slightlyWarpedFacesKeepPolynomialsExact(int m) {
    Mesh mesh =
        Cases.mapped(
            Cases.mesh(3, "grid:2"),
            x -> x[0] == 0 && x[1] == 0 && x[2] == 0 ? new double[] {0.002, -0.001, 0.003} : x);
    Solution solution =
        Cases.order(m).solve(Cases.withSolution(Cases.rough(3), Cases.polynomial(3, m)), mesh);
    assertThat(Cases.h2(solution)).isLessThan(1e-11);
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("warp"));
  }

  /** The matrix alone has round-off of ε/h⁴, which here would be about 1e-8. */
  @Test
  void roundOffDoesNotGrowWithTheConditionNumber() {
    Solution solution =
        Cases.order(2)
            .solve(
                Cases.withSolution(Cases.rough(2), "100+" + Cases.polynomial(2, 2)),
                Cases.mesh(2, "grid:96"));
    assertThat(solution.errors().orElseThrow().vertex()).isLessThan(1e-11);
  }

  @Test
  void evaluatesAnywhereInTheClosedDomain() {
    Solution solution =
        Cases.order(3).solve(Cases.withSolution(Cases.rough(2), "x^2*y"), Cases.mesh(2, "grid:4"));
    for (double[] p : new double[][] {{0.3, -0.7}, {1, 1}, {0.5, 0}, {-1, 0.2}}) {
      Jet jet = solution.at(p);
      assertThat(jet.value()).isCloseTo(p[0] * p[0] * p[1], within(1e-12));
      assertThat(jet.gradient())
          .containsExactly(new double[] {2 * p[0] * p[1], p[0] * p[0]}, within(1e-12));
      assertThat(jet.hessian()[0])
          .containsExactly(new double[] {2 * p[1], 2 * p[0]}, within(1e-11));
    }
  }

  @Test
  void coefficientsMayBeGivenCellByCell() {
    double[] k = {1, 2, 3, 4};
    Problem problem =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{k[p.cell()], 0}, {0, 1}})
            .source(p -> 2 * k[p.cell()] - 2)
            .exact(new CompiledFormula("x^2-y^2"))
            .build();
    assertThat(Cases.h2(Cases.order(2).solve(problem, Cases.mesh(2, "grid:2")))).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, voronoi:3000", "2, 3, grid:12", "3, 3, voronoi:12"})
  void assemblyHasTheSameBitsOnAnyNumberOfThreads(int d, int m, String spec) {
    Mesh mesh = Cases.mesh(d, spec);
    var one = Scheme.builder().order(m).threads(1).build().discretize(Cases.example2(d), mesh);
    var three = Scheme.builder().order(m).threads(3).build().discretize(Cases.example2(d), mesh);
    assertThat(three.matrix().nz_values).isEqualTo(one.matrix().nz_values);
    assertThat(three.rightHandSide()).isEqualTo(one.rightHandSide());
  }
}
