package org.example.plate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlateTest {
  /** The deflections are those of the classical series solutions. */
  @ParameterizedTest
  @CsvSource({"clamped-plate, 0.00126532", "supported-plate, 0.00406235"})
  void aUnitLoadDeflectsTheSquare(String form, double deflection) {
    Domain square = Domain.box(new double[] {0, 0}, new double[] {1, 1});
    Problem problem =
        Problem.builder(2).diffusion(p -> new double[2][2]).source(p -> 1).boundary(0).build();
    Scheme scheme = Scheme.builder().order(4).form(form).build();
    Solution u = scheme.solve(problem, Meshes.voronoi(square, 100, 1));
    assertEquals(deflection, u.at(0.5, 0.5).value(), 1e-3 * deflection);
  }

  /** u = exp(k · x) has Δ²u = |k|⁴u. */
  @ParameterizedTest
  @CsvSource({"2, 4", "3, 3", "4, 4"})
  void theClampedPlateConvergesAtTheFullRateIn3d(int order, int n) {
    Problem problem =
        Problem.builder(3)
            .diffusion(p -> new double[3][3])
            .source(p -> 2.25 * wave(p.point()).value())
            .exact(PlateTest::wave)
            .build();
    Scheme scheme = Scheme.builder().order(order).form("clamped-plate").build();
    Solution coarse = scheme.solve(problem, Meshes.grid(problem.domain(), n));
    Solution fine = scheme.solve(problem, Meshes.grid(problem.domain(), 2 * n));
    double gain = coarse.errors().orElseThrow().h2() / fine.errors().orElseThrow().h2();
    assertEquals(order - 1, Math.log(gain) / Math.log(2), 0.15);
  }

  private static Jet wave(double[] x) {
    double u = Math.exp(x[0] + 0.5 * x[1] - 0.5 * x[2]);
    double[] gradient = {u, u / 2, -u / 2};
    return Jet.of(
        u, gradient, new double[][] {gradient, {u / 2, u / 4, -u / 4}, {-u / 2, -u / 4, u / 4}});
  }
}
