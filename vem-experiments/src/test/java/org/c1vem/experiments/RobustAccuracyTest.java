package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Method;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.internal.study.BestApproximation;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The robust method gives up next to nothing in H², the norm of the paper. */
class RobustAccuracyTest {
  private static double error(Method method, int order, Problem problem, Mesh mesh) {
    return Scheme.builder()
        .method(method)
        .order(order)
        .build()
        .solve(problem, mesh)
        .errors()
        .orElseThrow()
        .h2();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, grid:16",
    "1, 3, voronoi:40",
    "1, 6, grid:4",
    "2, 2, triangles:16",
    "2, 3, grid:8",
    "2, 4, voronoi:40",
    "3, 2, graded:0.001",
    "3, 3, grid:4",
    "4, 2, grid:8",
    "4, 3, grid:6"
  })
  void isWithinFivePerCentOfThePaper(int example, int order, String spec) {
    Problem problem =
        List.of(Problems.example1(2), Problems.example2(2), Problems.example3(), Problems.hjb1())
            .get(example - 1);
    Mesh mesh = Meshes.generate(spec, problem.domain(), 1);
    assertThat(error(Method.ROBUST, order, problem, mesh))
        .isLessThan(1.05 * error(Method.PAPER, order, problem, mesh));
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"2, grid:50", "2, voronoi:3000", "3, grid:14", "3, voronoi:2000"})
  void isWithinThreePerCentOfTheBestQuadratic(int d, String spec) {
    Problem problem = Problems.example2(d);
    Mesh mesh = Meshes.generate(spec, problem.domain(), 1);
    assertThat(error(Method.ROBUST, 2, problem, mesh))
        .isLessThan(1.03 * BestApproximation.of(problem.exact().orElseThrow(), mesh, 2, 2));
  }
}
