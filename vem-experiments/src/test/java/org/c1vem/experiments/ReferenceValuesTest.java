package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Errors;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures from an independent implementation of the same scheme. */
class ReferenceValuesTest {
  @ParameterizedTest
  @CsvSource({
    "1, 2, grid:8, 175, 1.42212964e-03, 8.44959254e-01, 0.1",
    "1, 2, grid:17, 832, 4.11848806e-02, 1.31128176e+00, 10",
    "1, 3, grid:5, 352, 3.29296589e-02, 1.17384049e+00, 10",
    "2, 2, grid:9, 224, 4.48537195e-02, 5.60212898e+00, 0.1",
    "2, 3, grid:4, 162, 8.24959170e-01, 2.65430349e+01, 0.1",
    "3, 2, graded:0.01, 372, 3.74793141e-04, 9.44430880e-02, 10"
  })
  void thePapersExamples(
      int example, int d, String mesh, int unknowns, double vertex, double h2, double percent) {
    Problem problem =
        example == 1
            ? Problems.example1(d)
            : example == 2 ? Problems.example2(d) : Problems.example3();
    Solution solution = order(2).solve(problem, Meshes.generate(mesh, problem.domain(), 1));
    assertThat(solution.unknowns()).isEqualTo(unknowns);
    assertThat(solution.errors().orElseThrow().vertex()).isCloseTo(vertex, withinPercentage(1e-3));
    assertThat(h2(solution)).isCloseTo(h2, withinPercentage(percent));
    assertThat(solution.mu())
        .isCloseTo(Math.sqrt(example == 3 ? 0.2 : d == 2 ? 0.4 : 6.0 / 11), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 56, 3.16432634e+01, 1.03329582e+02, 4.10588099e+02",
    "3, 308, 2.18177026e+00, 7.68422100e+00, 5.08795920e+01",
    "4, 785, 1.29496662e-01, 5.31961664e-01, 3.25430930e+00"
  })
  void aQuinticOnCubes(int order, int unknowns, double l2, double h1, double h2) {
    double[][] a = {{3, 0.5, -0.25}, {0.5, 2, 0.5}, {-0.25, 0.5, 2.5}};
    Problem problem =
        withSolution(
            Problem.builder(3).diffusion(p -> a),
            "x^5 - 2*x^2*y^2*z + y*z^4 + x*y*z + y^3 - z + 1");
    Solution solution =
        Scheme.builder()
            .order(order)
            .errorDegree(10)
            .build()
            .solve(problem, Meshes.grid(Domain.box(new double[3], new double[] {3, 3, 3}), 3));
    Errors errors = solution.errors().orElseThrow();
    assertThat(solution.unknowns()).isEqualTo(unknowns);
    assertThat(errors.l2()).isCloseTo(l2, withinPercentage(1e-3));
    assertThat(errors.h1()).isCloseTo(h1, withinPercentage(1e-3));
    assertThat(errors.h2()).isCloseTo(h2, withinPercentage(1e-3));
  }

  /** From order 5 the symmetric part of the system is indefinite. */
  @ParameterizedTest
  @CsvSource({"5, 1.06e-2", "6, 8.32e-4", "8, 1.09e-5"})
  void highOrders(int order, double h2) {
    assertThat(h2(order(order).solve(Problems.example1(2), Meshes.grid(Domain.cube(2), 4))))
        .isCloseTo(h2, withinPercentage(1));
  }

  private static Scheme order(int order) {
    return Scheme.builder().order(order).build();
  }

  private static double h2(Solution solution) {
    return solution.errors().orElseThrow().h2();
  }

  private static Problem withSolution(Problem.Builder problem, String formula) {
    return problem.exact(Formula.parse(formula)).build();
  }
}
