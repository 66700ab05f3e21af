package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptivityTest {
  private static final Scheme SCHEME = Scheme.builder().build();

  private static Adaptivity.Outcome adapt(Adaptivity.Builder loop, Problem problem, String mesh) {
    return loop.build().solve(SCHEME, problem, Meshes.generate(mesh, problem.domain(), 1));
  }

  private static double error(Solution u) {
    return u.errors().orElseThrow().h2();
  }

  @ParameterizedTest
  @CsvSource({
    "singular, grid:2, 2, 1500", "singular, grid:2, 3, 1500",
    "singular-inside, voronoi:12, 2, 2000", "singular-inside, voronoi:12, 3, 2000"
  })
  void recoversTheOptimalRateAtASingularity(String name, String first, int order, int limit) {
    Problem problem = Cases.file(name);
    List<Solution> steps = new ArrayList<>();
    Adaptivity.Outcome end =
        Adaptivity.builder()
            .maxUnknowns(limit)
            .listener(steps::add)
            .build()
            .solve(
                Scheme.builder().order(order).build(),
                problem,
                Meshes.generate(first, problem.domain(), 1));
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.MAX_UNKNOWNS);
    assertThat(end.solution()).isSameAs(steps.get(steps.size() - 1));
    assertThat(end.solution().unknowns()).isBetween(limit / 2, limit);
    SimpleRegression line = new SimpleRegression();
    // On the first mesh the singular cell is most of the error, and both it and its estimate depend
    // on how near a quadrature point falls to the singularity.
    for (Solution u : steps.subList(1, steps.size())) {
      assertThat(u.estimate() / error(u)).isBetween(0.5, 2.0);
      if (u.unknowns() > limit / 5) {
        line.addData(Math.log(u.unknowns()), -Math.log(error(u)));
      }
    }
    // Uniform refinement gives 0.3 at every order.
    double optimal = (order - 1) / 2.0;
    assertThat(line.getSlope()).isBetween(0.9 * optimal, 1.3 * optimal);
  }

  @Test
  void beatsUniformRefinementIn3d() {
    Problem problem = Cases.file("singular3d");
    Solution uniform = SCHEME.solve(problem, Meshes.grid(problem.domain(), 8));
    Solution adapted =
        adapt(Adaptivity.builder().maxUnknowns(uniform.unknowns() / 2), problem, "grid:2")
            .solution();
    assertThat(error(adapted)).isLessThan(error(uniform));
  }

  @Test
  void keepsTheSymmetryOfTheProblem() {
    Mesh mesh =
        adapt(Adaptivity.builder().maxUnknowns(500), Cases.file("singular"), "grid:2")
            .solution()
            .mesh();
    assertThat(mesh.cellCount()).isGreaterThan(50);
    for (int c = 0; c < mesh.cellCount(); c++) {
      double[] centre = mesh.cell(c).centroid();
      double[] mirror = mesh.cell(mesh.locate(centre[1], centre[0]).orElseThrow()).centroid();
      assertThat(mirror).containsExactly(new double[] {centre[1], centre[0]}, within(1e-12));
    }
  }

  @Test
  void stopsAtTheFirstMeshThatMeetsTheTolerance() {
    List<Solution> steps = new ArrayList<>();
    Scheme scheme = Scheme.builder().build();
    Problem problem = Cases.file("singular");
    Adaptivity loop = Adaptivity.builder().tolerance(0.2).listener(steps::add).build();
    Adaptivity.Outcome end = loop.solve(scheme, problem, Meshes.grid(problem.domain(), 2));
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.TOLERANCE);
    assertThat(end.solution().estimate()).isLessThanOrEqualTo(0.2);
    assertThat(steps.get(steps.size() - 2).estimate()).isGreaterThan(0.2);
  }

  /** The centre value of the square is 0.2946854, by its Fourier series. */
  @Test
  void meetsAValueToleranceAtAProbeWithOneMethod() {
    List<Solution> steps = new ArrayList<>();
    double[] centre = {0, 0};
    Adaptivity.Outcome end =
        adapt(
            Adaptivity.builder().valueTolerance(5e-4, centre).listener(steps::add),
            Cases.torsion(2),
            "grid:3");
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.TOLERANCE);
    assertThat(end.solution().at(centre).value()).isCloseTo(0.2946854, within(5e-4));
    assertThat(steps.get(steps.size() - 2).errorAt(centre).orElseThrow()).isGreaterThan(5e-4);
    assertThat(steps).allMatch(u -> u.method() == Method.ROBUST);
  }

  @Test
  void meetsAValueToleranceEverywhereOrSaysThatItHasNot() {
    Problem problem = Cases.file("singular");
    Adaptivity.Builder loop = Adaptivity.builder().valueTolerance(2e-3);
    Adaptivity.Outcome end = adapt(loop, problem, "grid:2");
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.TOLERANCE);
    assertThat(end.solution().errors().orElseThrow().vertex()).isLessThan(2e-3);
    assertThat(adapt(loop.maxUnknowns(30), problem, "grid:2").stop())
        .isEqualTo(Adaptivity.Stop.MAX_UNKNOWNS);
  }

  @Test
  void doesNotChaseRoundOff() {
    Problem quintic = Cases.file("quintic2d");
    Mesh mesh = Meshes.grid(quintic.domain(), 2);
    Adaptivity.Outcome end =
        Adaptivity.builder()
            .maxUnknowns(500)
            .build()
            .solve(Scheme.builder().order(5).build(), quintic, mesh);
    assertThat(end.stop()).isEqualTo(Adaptivity.Stop.ROUND_OFF);
    assertThat(end.solution().mesh()).isSameAs(mesh);
  }

  /** Δu = −16 r² on the unit disc has u = 1 − r⁴; on the first polygon u(0) would be far less. */
  @Test
  void followsACurvedBoundary() {
    int n = 16;
    MeshData disc = new MeshData("disc");
    for (int i = 0; i < n; i++) {
      disc.addVertex(Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n));
      disc.addPolygon(i, (i + 1) % n, n);
    }
    disc.addVertex(0, 0);
    Problem problem =
        Problem.builder(2)
            .diffusion(site -> new double[][] {{1, 0}, {0, 1}})
            .source(site -> -16 * (Math.pow(site.point()[0], 2) + Math.pow(site.point()[1], 2)))
            .boundary(0)
            .build();
    Solution u =
        Adaptivity.builder()
            .maxUnknowns(2500)
            .build()
            .solve(SCHEME, problem, Mesh.of(disc))
            .solution();
    assertThat(u.mesh().measure()).isCloseTo(Math.PI, within(0.01));
    assertThat(u.vertexValue(n)).isCloseTo(1, within(0.02));
  }

  @Test
  void refusesLimitsThatMakeNoSense() {
    assertThatThrownBy(
            () -> adapt(Adaptivity.builder().maxUnknowns(10), Cases.file("singular"), "grid:4"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("39 unknowns before any refinement");
    assertThatThrownBy(() -> Adaptivity.builder().fraction(0))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Adaptivity.builder().tolerance(Double.NaN))
        .isInstanceOf(InvalidInputException.class);
  }
}
