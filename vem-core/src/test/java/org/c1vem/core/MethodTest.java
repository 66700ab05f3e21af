package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two methods, and the choice between them. The right values are from cubic H¹ elements. */
class MethodTest {
  private static final Scheme AUTO = Scheme.builder().build();

  private static Mesh polygon(int sides, int cells) {
    double[][] corners = new double[sides][];
    Arrays.setAll(
        corners,
        i -> new double[] {Math.cos(2 * Math.PI * i / sides), Math.sin(2 * Math.PI * i / sides)});
    return Meshes.voronoi(Domain.hull(corners), cells, 1);
  }

  private static void assertValue(Solution u, double right, double percent, double... point) {
    assertThat(u.at(point).value()).isCloseTo(right, withinPercentage(percent));
    assertThat(u.at(point).value()).isCloseTo(right, within(2 * u.errorAt(point).orElseThrow()));
  }

  @ParameterizedTest
  @CsvSource({"2, 200, 0.5", "3, 100, 0.7", "5, 60, 0.3"})
  void obtuseCornersGetTheRobustMethodAndSaySo(int order, int cells, double percent) {
    Solution u = Scheme.builder().order(order).build().solve(Cases.torsion(2), polygon(12, cells));
    assertValue(u, 0.2381011, percent, 0, 0);
    assertThat(u.settings())
        .containsEntry("method", "robust")
        .containsEntry("form", "galerkin")
        .containsEntry("stabilization", "inertia");
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("'robust' was used"));
  }

  @Test
  void aGoodResultOfThePaperStands() {
    Solution u = AUTO.solve(Cases.torsion(2), Cases.mesh(2, "grid:16"));
    assertThat(u.method()).isEqualTo(Method.PAPER);
    assertThat(u.warnings()).isEmpty();
    assertValue(u, 0.2946854, 1, 0, 0);
  }

  @Test
  void whatIsNamedIsNeverReplacedAndAWideBarIsWarnedOf() {
    Mesh mesh = polygon(12, 60);
    for (Scheme.Builder named :
        List.of(
            Scheme.builder().beta(1),
            Scheme.builder().form("cordes"),
            Scheme.builder().element("c1-polygon"),
            Scheme.builder().stabilization("paper"),
            Scheme.builder().quadrature("barycentre"),
            Scheme.builder().quadratureDegree(1))) {
      Solution u = named.build().solve(Cases.torsion(2), mesh);
      assertThat(u.method()).isEqualTo(Method.PAPER);
      assertThat(u.errorAt(0, 0).orElseThrow()).isGreaterThan(0.2381011 - u.at(0, 0).value());
      assertThat(u.warnings())
          .anyMatch(
              warning ->
                  warning.contains("error in u may reach") && warning.contains("--method robust"));
    }
    Solution mixed =
        Scheme.builder()
            .method(Method.ROBUST)
            .stabilization("paper")
            .build()
            .solve(Cases.torsion(2), mesh);
    assertThat(mixed.settings())
        .containsEntry("form", "galerkin")
        .containsEntry("stabilization", "paper");
  }

  @Test
  void aDomainThatIsNotConvexGetsTheRobustMethod() {
    Solution u = AUTO.solve(Cases.torsion(2), Cases.ell(Cases.mesh(2, "grid:32")));
    assertThat(u.method()).isEqualTo(Method.ROBUST);
    assertValue(u, 0.1493534, 2, -0.34, 0.34);
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("theory needs a convex domain"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid:16", "triangles:16", "voronoi:600"})
  void aThinStripHasItsParabola(String mesh) {
    Domain strip = Domain.box(new double[] {0, 0}, new double[] {1000, 1});
    assertValue(AUTO.solve(Cases.torsion(2), Meshes.generate(mesh, strip, 1)), 0.125, 1, 500, 0.5);
  }

  /**
   * Samples find a Java function's spot too, if some of them see it. The value is a Fourier
   * series'.
   */
  @ParameterizedTest
  @ValueSource(ints = {16, 17})
  void aNarrowSourceIsResolved(int n) {
    Problem spot =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{1, 0}, {0, 1}})
            .source(p -> -Math.exp(-(p.x() * p.x() + p.y() * p.y()) / 2e-4) / (2e-4 * Math.PI))
            .boundary(0)
            .build();
    assertValue(AUTO.solve(spot, Cases.mesh(2, "grid:" + n)), 0.1216398, 2, 0.5, 0);
  }

  @Test
  void aSourceThatIsInfiniteAtABarycentreIsLeftToTheRobustMethod() {
    Problem problem =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{1, 0}, {0, 1}})
            .source(p -> 1 / Math.hypot(p.x(), p.y()))
            .boundary(new CompiledFormula("hypot(x, y)"))
            .build();
    Solution u = AUTO.solve(problem, Cases.mesh(2, "grid:9"));
    assertValue(u, 0.5, 2, 0.3, 0.4);
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("the paper's failed"));
  }

  @Test
  void aBetaBelowTheCriticalValueIsWarnedOf() {
    // The critical values are near 0.14: one system is solved by LU, the other by Cholesky.
    for (String mesh : List.of("grid:8", "grid:96")) {
      for (double beta : new double[] {0.1, 0.2}) {
        Solution u =
            Scheme.builder().beta(beta).build().solve(Cases.example1(2), Cases.mesh(2, mesh));
        assertThat(u.warnings().stream().anyMatch(warning -> warning.contains("critical")))
            .isEqualTo(beta < 0.135);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2, voronoi:20", "2, 5, nonconvex:2", "3, 2, voronoi:8", "3, 3, grid:2"})
  void theRobustMethodIsExactOnPolynomials(int d, int m, String mesh) {
    Problem.Builder problem =
        Cases.rough(d).drift(p -> Vectors.axis(d, 0)).discount(p -> 4 + p.x());
    Scheme robust = Scheme.builder().order(m).method(Method.ROBUST).build();
    assertThat(
            Cases.h2(
                robust.solve(
                    Cases.withSolution(problem, Cases.polynomial(d, m)),
                    Cases.turned(Cases.mesh(d, mesh)))))
        .isLessThan(1e-8);
  }
}
