package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curved boundaries, stated by levels or guessed from the mesh. */
class CurvedDomainTest {
  private static final Domain ELLIPSE =
      Domain.box(new double[] {-2, -1}, new double[] {2, 1})
          .where(new CompiledFormula("x^2/4 + y^2 - 1"));
  private static final Domain BALL =
      Domain.cube(3).where(new CompiledFormula("x^2 + y^2 + z^2 - 1"));

  /** g differs from the solution everywhere but on the boundary. */
  private static Problem vanishingOn(Domain domain, String level) {
    return Cases.withSolution(
        Cases.rough(domain.dimension()).domain(domain).boundary(new CompiledFormula("sin(x + y)")),
        "(" + level + ")*exp(x/2)*cos(y) + sin(x + y)");
  }

  private static double rate(Problem problem, int order, int cells, int factor) {
    return Cases.rate(
        Cases.order(order).solve(problem, Meshes.voronoi(problem.domain(), cells, 1)),
        Cases.order(order).solve(problem, Meshes.voronoi(problem.domain(), factor * cells, 1)));
  }

  /** Returns sectors of a regular polygon in the unit circle, with its sides cut into pieces. */
  private static Mesh polygon(int sides, int pieces) {
    MeshData data = new MeshData(sides + "-gon");
    int count = sides * pieces;
    for (int i = 0; i < count; i++) {
      double from = 2 * Math.PI * Math.floorDiv(i, pieces) / sides;
      double to = from + 2 * Math.PI / sides;
      double t = (double) (i % pieces) / pieces;
      data.addVertex(
          (1 - t) * Math.cos(from) + t * Math.cos(to), (1 - t) * Math.sin(from) + t * Math.sin(to));
    }
    int centre = data.addVertex(0, 0);
    int step = Math.max(1, count / 256);
    for (int i = 0; i < count; i += step) {
      data.addPolygon(
          IntStream.concat(
                  IntStream.of(centre), IntStream.rangeClosed(i, i + step).map(v -> v % count))
              .toArray());
    }
    return Mesh.of(data);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void anEllipseHasTheFullRate(int order) {
    assertThat(rate(vanishingOn(ELLIPSE, "x^2/4 + y^2 - 1"), order, 60, 4))
        .isGreaterThan(order - 1.2);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aBallHasTheFullRate(int order) {
    assertThat(rate(vanishingOn(BALL, "x^2 + y^2 + z^2 - 1"), order, 100, 5))
        .isGreaterThan(order - 1.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2 + y^2 - 1;-y",
        "max(x^2 + y^2 - 1, -y)",
        "x^2 + y^2 - 1;0.1 - (x - 0.2)^2 - y^2",
        "(x - 0.5)^2 + y^2 - 1;(x + 0.5)^2 + y^2 - 1"
      })
  void polynomialsAreExactWithCornersAndHoles(String levels) {
    Domain domain = Domain.cube(2);
    for (String level : levels.split(";")) {
      domain = domain.where(new CompiledFormula(level));
    }
    Problem problem = Cases.withSolution(Cases.rough(2).domain(domain), Cases.polynomial(2, 5));
    Solution u =
        Scheme.builder()
            .order(5)
            .allowNonConvex(true)
            .build()
            .solve(problem, Meshes.voronoi(domain, 30, 2));
    assertThat(Cases.h2(u)).isLessThan(1e-7);
    assertThat(u.warnings()).noneMatch(warning -> warning.contains("boundary"));
  }

  /** Δu = −eˣ in the unit disc has u(0) = I₀(1) − 1. */
  @Test
  void aDiscHasItsValueWithinANarrowBarAndUpToTheTrueBoundary() {
    Domain disc = Domain.cube(2).where(new CompiledFormula("x^2 + y^2 - 1"));
    Problem problem =
        Cases.laplace(2).domain(disc).source(site -> -Math.exp(site.x())).boundary(0).build();
    Solution u = Scheme.builder().order(4).build().solve(problem, Meshes.voronoi(disc, 50, 1));
    assertThat(u.errorAt(0, 0).orElseThrow()).isLessThan(1e-5);
    assertThat(u.at(0, 0).value())
        .isCloseTo(0.2660658778, within(2 * u.errorAt(0, 0).orElseThrow()));
    assertThat(u.at(0.6, 0.8).value()).isCloseTo(0, within(1e-5));
    assertThatThrownBy(() -> u.at(0.6, 0.801)).hasMessageContaining("outside");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 16, 256, 4096})
  void aCircleIsACurveHoweverFineItIs(int sides) {
    Problem problem = Cases.withSolution(Cases.laplace(2).boundary(0), "(1 - x^2 - y^2)/4");
    Method method = sides < 13 ? Method.ROBUST : Method.PAPER;
    Solution u = Scheme.builder().order(4).method(method).build().solve(problem, polygon(sides, 1));
    assertThat(u.warnings())
        .anyMatch(warning -> warning.contains("curved at " + sides + " vertices"));
    assertThat(Cases.h2(u)).isLessThan(1e-5);
  }

  @Test
  void thePapersMethodKeepsTheCornersOfAnOctagon() {
    assertThat(Cases.order(2).discretize(Cases.torsion(2), polygon(8, 1)).unknowns()).isEqualTo(3);
  }

  @Test
  void aPolygonWithVerticesInsideItsSidesIsNoCurve() {
    for (int pieces = 2; pieces < 5; pieces++) {
      assertThat(Cases.order(2).solve(Cases.torsion(2), polygon(24, pieces)).warnings())
          .noneMatch(warning -> warning.contains("as curved"))
          .anyMatch(warning -> warning.contains("shallow corner at 24 vertices"));
    }
  }

  /** The mesh may mean the disc, with u(0) = 1/4, or the regular 24-gon, with 0.2471. */
  @Test
  void refiningAGuessedCurveLeavesItsDoubtInTheBar() {
    Adaptivity.Outcome end =
        Adaptivity.builder()
            .valueTolerance(1e-5, new double[2])
            .build()
            .solve(Scheme.builder().build(), Cases.torsion(2), polygon(24, 1));
    Solution u = end.solution();
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.GEOMETRY);
    assertThat(u.errorAt(0, 0).orElseThrow()).isLessThan(0.01);
    for (double right : new double[] {0.25, 0.2471}) {
      assertThat(u.at(0, 0).value()).isCloseTo(right, within(u.errorAt(0, 0).orElseThrow()));
    }
  }

  @Test
  void refiningAStatedPolygonKeepsItsSidesStraight() {
    Mesh mesh = polygon(24, 1);
    Domain domain =
        Domain.polygon(IntStream.range(0, 24).mapToObj(mesh::vertex).toArray(double[][]::new));
    Problem problem = Cases.laplace(2).domain(domain).source(site -> -1).boundary(0).build();
    Solution u =
        Adaptivity.builder()
            .valueTolerance(1e-3, new double[2])
            .build()
            .solve(Scheme.builder().build(), problem, mesh)
            .solution();
    assertThat(u.mesh().measure()).isCloseTo(mesh.measure(), within(1e-12));
    assertThat(u.at(0, 0).value()).isCloseTo(0.2471, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "(x - 0.5)^2 + y^2 - 1, 3.14159",
    "x^2/25 + y^2/9 - 1, 47.1239",
    "0.25 - x^2 - y^2, 3.2146"
  })
  void aLevelWithNoBoxIsNotCropped(String level, double area) {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]", "f = -1", "g = 0", "[domain]", "level = '" + level + "'");
    assertThat(Meshes.voronoi(problem.domain(), 200, 1).measure())
        .isCloseTo(area, withinPercentage(1));
  }

  @Test
  void refusesALevelThatDoesNotFitTheMesh() {
    for (String level : List.of("1 - x^2 - y^2", "x^2 + y^2 - 0.5")) {
      Problem problem =
          Cases.laplace(2)
              .domain(Domain.cube(2).where(new CompiledFormula(level)))
              .source(site -> -1)
              .boundary(0)
              .build();
      assertThatThrownBy(() -> Cases.order(2).solve(problem, polygon(32, 1)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("does not fit");
    }
  }
}
