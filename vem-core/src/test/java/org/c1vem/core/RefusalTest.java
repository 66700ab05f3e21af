package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** Input outside the method's scope ends in a message, never in a number. */
class RefusalTest {
  private static Problem.Builder with(double[]... a) {
    return Problem.builder(a.length).diffusion(p -> a).source(p -> 1).boundary(0);
  }

  private static Problem.Builder laplace() {
    return with(new double[][] {{1, 0}, {0, 1}});
  }

  private static Solution solve(Problem.Builder builder) {
    Problem problem = builder.build();
    return Cases.order(2).solve(problem, Cases.mesh(problem.dimension(), "grid:2"));
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void badCoefficientsAreNamedWithThePointAndTheValue() {
    assertRefused(
        () -> solve(with(new double[][] {{2, 1}, {0, 2}})),
        "not symmetric",
        "(-0.5, -0.5)",
        "((2, 1), (0, 2))");
    assertRefused(() -> solve(with(new double[][] {{1, 2}, {2, 1}})), "not positive definite");
    assertRefused(() -> solve(with(new double[][] {{-1, 0}, {0, -1}})), "not positive definite");
    assertRefused(() -> solve(with(new double[][] {{1, 1}, {1, 1}})), "not positive definite");
    assertRefused(
        () -> solve(with(new double[][] {{5, 0, 0}, {0, 1, 0}, {0, 0, 1}})), "Cordes", "μ = 1.089");
    assertRefused(() -> solve(laplace().diffusion(p -> new double[3][3])), "2 by 2");
    assertRefused(() -> solve(laplace().source(p -> Math.log(p.x()))), "f = NaN", "(-0.5, -0.5)");
    assertRefused(
        () -> solve(laplace().boundary(new CompiledFormula("log(x+1)"))),
        "g must be finite",
        "(-1, -1)");
    assertRefused(
        () -> solve(laplace().exact(new CompiledFormula("1/(x^2+y^2)"))),
        "exact solution is not finite",
        "(0, 0)");
  }

  @Test
  void aFaultBetweenTheBarycentresIsFoundToo() {
    assertRefused(
        () -> solve(laplace().diffusion(p -> new double[][] {{0.8 - p.x(), 0}, {0, 1}})),
        "not positive definite");
  }

  @Test
  void aGivenScalingMustBeAdmissible() {
    assertThat(solve(laplace().scaling(p -> 1.5)).mu()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertRefused(() -> solve(laplace().scaling(p -> 2)), "not admissible");
  }

  @Test
  void lowerOrderTermsHaveTheirOwnCondition() {
    assertThat(solve(laplace().discount(p -> 7)).lambda()).isCloseTo(7, within(1e-4));
    assertRefused(() -> solve(laplace().discount(p -> -1)), "c is negative");
    assertRefused(() -> solve(laplace().drift(p -> new double[] {1, 0})), "c > 0");
    assertRefused(
        () -> solve(laplace().drift(p -> new double[] {3, 0}).discount(p -> 1)),
        "Cordes",
        "the best value");
  }

  @Test
  void badSettingsAreNamed() {
    assertRefused(
        () -> Scheme.builder().stabilization("balnced").build(), "did you mean 'balanced'");
    assertRefused(() -> Scheme.builder().order(1), "order");
    assertRefused(() -> Scheme.builder().beta(Double.NaN), "beta");
    assertRefused(
        () ->
            Scheme.builder()
                .order(3)
                .quadrature("barycentre")
                .build()
                .solve(laplace().build(), Cases.mesh(2, "grid:2")),
        "barycentre",
        "degree 2");
    assertRefused(
        () ->
            Scheme.builder()
                .order(4)
                .quadratureDegree(3)
                .build()
                .solve(laplace().build(), Cases.mesh(2, "grid:2")),
        "at least");
    assertRefused(
        () -> Cases.order(2).solve(laplace().build(), Cases.mesh(3, "grid:2")), "2D", "3D");
    assertRefused(() -> Cases.order(20).solve(Cases.example2(3), Cases.mesh(3, "grid:24")), "GB");
  }

  @Test
  void dataByCellNeedTheirOwnMesh() {
    Problem problem = laplace().name("p.toml").cellCount(4).build();
    assertRefused(
        () -> Cases.order(2).solve(problem, Cases.mesh(2, "grid:1")), "p.toml", "4 cells", "has 1");
  }

  @Test
  void aPointOutsideIsNamed() {
    assertRefused(() -> solve(laplace()).at(1.001, 0), "(1.001, 0)", "outside");
  }

  @Test
  void aSolverThatReturnsNonsenseIsFoundOut() {
    LinearSolver careless =
        new LinearSolver() {
          @Override
          public String name() {
            return "careless";
          }

          @Override
          public Analysis analyze(SystemStructure structure) {
            return matrix -> right -> Vectors.times(1e-3, right);
          }
        };
    assertThatThrownBy(
            () ->
                Scheme.builder()
                    .solver(careless)
                    .build()
                    .solve(laplace().build(), Cases.mesh(2, "grid:4")))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("careless");
  }

  @Test
  void policyIterationThatIsCutShortShowsItsHistory() {
    Problem problem = Cases.file("hjb1");
    assertThatThrownBy(
            () ->
                Scheme.builder()
                    .maxIterations(3)
                    .build()
                    .solve(problem, Meshes.grid(problem.domain(), 4)))
        .isInstanceOf(ComputationException.class)
        .hasMessageMatching(".*did not converge in 3 iterations.* were 1, [0-9.]+, [0-9.]+\\. .*");
  }
}
