package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.solvers.internal.multilevel.MultilevelAnalysis;
import org.c1vem.solvers.internal.multilevel.MultilevelSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The multilevel solver on the host's systems: the same solutions, in steps that do not grow. */
class MultilevelTest {
  private static int steps(Scheme scheme, Problem problem, String mesh) {
    Discretization system = scheme.discretize(problem, Cases.mesh(problem.dimension(), mesh));
    try (MultilevelAnalysis analysis = new MultilevelSolver().analyze(system.structure());
        LinearSolver.Factorization factors = analysis.factor(system.matrix())) {
      factors.solve(system.rightHandSide());
      return analysis.lastSteps();
    }
  }

  private static Scheme multilevel(Scheme scheme) {
    return scheme.toBuilder().solver("multilevel").build();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "2, 2, PAPER, grid:12, grid:120",
    "2, 2, ROBUST, grid:16, grid:96",
    "2, 2, PAPER, voronoi:100, voronoi:4000",
    "2, 3, PAPER, grid:8, grid:80",
    "3, 2, PAPER, grid:15, grid:30"
  })
  void stepsDoNotGrowWithTheMesh(int d, int order, Method method, String coarse, String fine) {
    Scheme scheme = Scheme.builder().order(order).method(method).build();
    int few = steps(scheme, Cases.example2(d), coarse);
    assertThat(steps(scheme, Cases.example2(d), fine)).isBetween(1, Math.min(45, few * 5 / 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"drift", "switching3d", "singular"})
  void agreesWithTheFactorisation(String file) {
    Problem problem = Cases.file(file);
    Mesh mesh = Meshes.voronoi(problem.domain(), 30, 1);
    for (int order : problem.dimension() == 2 ? new int[] {2, 4} : new int[] {2}) {
      Scheme scheme = Scheme.builder().order(order).method(Method.ROBUST).build();
      assertThat(multilevel(scheme).solve(problem, mesh).dofs())
          .containsExactly(scheme.solve(problem, mesh).dofs(), within(1e-7));
    }
  }

  @Tag("slow")
  @Test
  void hasTheSameBitsOnAnyThreads() {
    Mesh mesh = Cases.mesh(3, "distorted:17");
    Function<Integer, double[]> solve =
        threads ->
            multilevel(Cases.order(2)).toBuilder()
                .threads(threads)
                .build()
                .discretize(Cases.torsion(3), mesh)
                .solve()
                .dofs();
    assertThat(Arrays.mismatch(solve.apply(1), solve.apply(3))).isEqualTo(-1);
  }

  @Test
  void fallsBackAndWarnsBelowTheCriticalBeta() {
    Scheme weak = Cases.order(2).toBuilder().beta(0.05).build();
    Mesh mesh = Cases.mesh(2, "grid:8");
    Solution u = multilevel(weak).solve(Cases.example1(2), mesh);
    assertThat(
            steps(
                weak.toBuilder().beta(1e-3).build(),
                Cases.withSolution(Cases.rough(2), "exp(x + 2*y)"),
                "voronoi:60"))
        .isZero();
    assertThat(u.dofs()).containsExactly(weak.solve(Cases.example1(2), mesh).dofs(), within(1e-9));
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("below the critical value"));
  }

  @Test
  void isTheDefaultOnlyOnLargeMeshesAndWithoutOptions() {
    Problem problem = Cases.example2(3);
    Mesh large = Cases.mesh(3, "grid:20");
    assertThat(Cases.order(2).pose(problem, large).config().solver().name())
        .isEqualTo("multilevel");
    assertThat(Cases.order(2).pose(problem, Cases.mesh(3, "grid:4")).config().solver().name())
        .isEqualTo("multifrontal");
    assertThat(
            Cases.order(2).toBuilder()
                .solverOptions(List.of("method=lu"))
                .build()
                .pose(problem, large)
                .config()
                .solver()
                .name())
        .isEqualTo("multifrontal");
  }
}
