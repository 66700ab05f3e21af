package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Domains on which the paper's boundary condition, taken literally, gives a wrong answer. */
class BoundaryTest {
  /** Maps each square or cube about the origin onto the circle or sphere inside it. */
  private static Mesh round(Mesh mesh) {
    return Cases.mapped(
        mesh,
        x -> {
          double radius = Arrays.stream(x).map(Math::abs).max().orElseThrow();
          return radius == 0 ? x : Vectors.times(1 - radius + radius * radius / Vectors.norm(x), x);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6})
  void theDiscIsExactAtEveryOrder(int order) {
    Solution solution = Cases.order(order).solve(Cases.torsion(2), round(Cases.mesh(2, "grid:6")));
    assertThat(solution.at(0, 0).value()).isCloseTo(0.25, within(1e-10));
    assertThat(solution.estimate()).isLessThan(1e-8);
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("curved at 24 vertices"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void convergesOnAnEllipse(int order) {
    Problem problem = Cases.withSolution(Cases.rough(2).boundary(0), "(1-x^2/4-y^2)*exp(x/2)");
    Solution[] solutions = new Solution[2];
    Arrays.setAll(
        solutions,
        i ->
            Cases.order(order)
                .solve(
                    problem,
                    Cases.mapped(
                        round(Cases.mesh(2, "grid:" + (12 << i))),
                        x -> new double[] {2 * x[0], x[1]})));
    assertThat(Cases.rate(solutions[0], solutions[1])).isGreaterThan(order == 2 ? 0.9 : 1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theBallIsExactAtEveryOrder(int order) {
    Mesh ball = round(Cases.mesh(3, "tetrahedra:" + (order == 2 ? 6 : 2)));
    Scheme scheme =
        Cases.order(order).toBuilder().curvedBoundaryAngle(order == 2 ? 30 : 60).build();
    Problem problem = Cases.withSolution(Cases.laplace(3).boundary(0), "(1-x^2-y^2-z^2)/6");
    assertThat(scheme.solve(problem, ball).at(0, 0, 0).value()).isCloseTo(1.0 / 6, within(1e-9));
  }

  @Test
  void anAngleOfZeroTakesThePolygonLiterallyAndSaysSo() {
    Solution solution =
        Scheme.builder()
            .curvedBoundaryAngle(0)
            .build()
            .solve(Cases.torsion(2), round(Cases.mesh(2, "grid:6")));
    assertThat(solution.unknowns()).isEqualTo(3 * 25);
    assertThat(solution.warnings()).anyMatch(warning -> warning.contains("clamps"));
  }

  @Test
  void aShallowCornerBetweenResolvedSidesStaysACorner() {
    Mesh mesh =
        Meshes.voronoi(
            Domain.hull(new double[][] {{-1, 0}, {1, 0}, {1, 1}, {0, 1.1}, {-1, 1}}), 100, 1);
    Solution solution = Cases.order(2).solve(Cases.torsion(2), mesh);
    int top =
        IntStream.range(0, mesh.vertexCount())
            .filter(v -> mesh.vertex(v)[1] > 1.1 - 1e-12)
            .findFirst()
            .orElseThrow();
    assertThat(solution.vertexGradient(top)).containsExactly(new double[2], within(1e-14));
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("shallow corner"))
        .noneMatch(warning -> warning.contains("treated as curved"));
  }

  /** The centre value of the square (−1, 1)² is 0.294685, by its Fourier series. */
  @Test
  void sidesThatAFileMissesByRoundOffAreStraight() {
    Mesh exact = Cases.turned(Cases.mesh(2, "distorted:12"));
    Solution solution =
        Cases.order(4)
            .solve(
                Cases.torsion(2),
                Cases.mapped(
                    exact, x -> Arrays.stream(x).map(t -> Math.rint(1e6 * t) / 1e6).toArray()));
    assertThat(solution.unknowns())
        .isEqualTo(Cases.order(4).discretize(Cases.torsion(2), exact).unknowns());
    assertThat(solution.at(0, 0).value()).isCloseTo(0.294685, withinPercentage(0.01));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void thePapersSchemeRefusesAnLShapeUnlessTheUserVouchesForIt() {
    MeshData data = new MeshData("ell");
    for (int v = 0; v < 8; v++) {
      data.addVertex(v % 3, Math.floorDiv(v, 3));
    }
    data.addPolygon(0, 1, 4, 3);
    data.addPolygon(1, 2, 5, 4);
    data.addPolygon(3, 4, 7, 6);
    Mesh ell = Mesh.of(data);
    Problem problem = Cases.withSolution(Cases.rough(2), Cases.polynomial(2, 3));
    assertThatThrownBy(
            () -> Scheme.builder().order(3).method(Method.PAPER).build().solve(problem, ell))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("ell", "(1, 1)", "convex");
    Solution solution = Scheme.builder().order(3).allowNonConvex(true).build().solve(problem, ell);
    assertThat(Cases.h2(solution)).isLessThan(1e-11);
    assertThat(solution.warnings())
        .anyMatch(warning -> warning.contains("only if the solution is in H²"));
  }
}
