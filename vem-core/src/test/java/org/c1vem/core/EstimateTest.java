package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.c1vem.api.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The H² estimate is within a factor of 3 where the residual alone is not. */
class EstimateTest {
  @ParameterizedTest
  @CsvSource({
    "2, grid:8, 0, 0, exp(2*y)",
    "3, grid:8, 0, 0, exp(2*y)",
    "2, triangles:8, 0.495, 0, sin(3*(x-y))",
    "5, voronoi:30, 0.495, 0, sin(3*(x-y))",
    "2, grid:8, 0, 1e2, exp(x)*cos(2*y)",
    "2, voronoi:60, 0.495, 1e4, sin(pi*x)*sin(pi*y)",
    "2, grid:8, 0, 1e6, sin(pi*x)*sin(pi*y)",
    "4, nonconvex:4, 0, 1e6, exp(x)*cos(2*y)"
  })
  void underAnisotropyAndALargeDiscount(
      int order, String mesh, double mixed, double c, String solution) {
    // Both have the eigenvalues 1 and 0.01.
    double[][] a =
        mixed == 0
            ? new double[][] {{1, 0}, {0, 0.01}}
            : new double[][] {{0.505, mixed}, {mixed, 0.505}};
    Problem problem =
        Cases.withSolution(Problem.builder(2).diffusion(p -> a).discount(p -> c), solution);
    for (Method method : List.of(Method.PAPER, Method.ROBUST)) {
      Solution u =
          Scheme.builder().order(order).method(method).build().solve(problem, Cases.mesh(2, mesh));
      assertThat(u.estimate() / Cases.h2(u)).isBetween(1 / 3.0, 3.0);
    }
  }

  @Test
  void seesALayerThatIsThinnerThanTheCells() {
    Problem layered =
        Cases.withSolution(
            Problem.builder(2).diffusion(p -> new double[][] {{1, 0}, {0, 1}}).discount(p -> 1e4),
            "cosh(100*x)/cosh(100)");
    Solution u =
        Scheme.builder()
            .method(Method.ROBUST)
            .errorDegree(60)
            .build()
            .solve(layered, Cases.mesh(2, "grid:8"));
    assertThat(u.estimate() / Cases.h2(u)).isBetween(1 / 3.0, 3.0);
  }

  /** Where A jumps along the mesh, so does ∇²u, and that is no error. */
  @Test
  void isNotMisledByAJumpBetweenCells() {
    Problem problem =
        Cases.withSolution(
            Problem.builder(2).diffusion(p -> new double[][] {{p.x() < 0 ? 1 : 0.01, 0}, {0, 0.1}}),
            "x^2*if(x<0,1,100)+sin(3*y)");
    Solution u = Cases.order(2).solve(problem, Cases.mesh(2, "grid:16"));
    assertThat(u.estimate() / Cases.h2(u)).isBetween(1 / 3.0, 3.0);
  }
}
