package org.c1vem.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.study.Experiment.Family;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionTest {
  private static Experiment experiment(int example, int dimension, Family family) {
    return Experiment.all(false).stream()
        .filter(
            one ->
                one.example() == example
                    && one.dimension() == dimension
                    && one.family() == family
                    && one.order() == 2)
        .findFirst()
        .orElseThrow();
  }

  private static Finding perform(
      Experiment experiment, Problem problem, Scheme scheme, String... specs) {
    Study study = new Study();
    Map<String, Mesh> meshes = new HashMap<>();
    for (String spec : specs) {
      Solution u = scheme.solve(problem, Meshes.generate(spec, problem.domain(), 1));
      meshes.put(u.mesh().name(), u.mesh());
      study.add(0, "", u, Result.of(u, List.of(), List.of(), 0), OptionalDouble.empty());
    }
    return Finding.of(
        experiment,
        study.series().get(0),
        row ->
            BestApproximation.of(
                problem.exact().orElseThrow(),
                Objects.requireNonNull(meshes.get(row.result().mesh())),
                2,
                1));
  }

  @ParameterizedTest
  @CsvSource({
    "1, EVEN, grid:8, grid:16, 1, 0.05",
    "1, ODD, grid:17, grid:33, 0.5, 0.06",
    "1, VORONOI, voronoi:256, voronoi:1024, 0.5, 0.15",
    "2, EVEN, grid:8, grid:16, 1, 0.05",
    "2, ODD, grid:9, grid:17, 1, 0.05",
    "2, VORONOI, voronoi:64, voronoi:256, 1, 0.08",
    "3, UNIFORM, grid:8, grid:16, 0.6, 0.04",
    "3, GRADED, graded:1e-2, graded:1e-3, 0.5, 0.04"
  })
  void theRatesAreThePapers(
      int example, Family family, String coarse, String fine, double rate, double margin) {
    Experiment experiment = experiment(example, 2, family);
    Finding finding =
        perform(experiment, experiment.problem(), Scheme.builder().build(), coarse, fine);
    assertThat(experiment.predicted()).isEqualTo(rate);
    assertThat(finding.observed()).isCloseTo(rate, within(margin));
    assertThat(finding.excess()).isBetween(1.0, 1.5);
    assertThat(finding.verdict()).isNotEqualTo(Verdict.DISAGREES);
  }

  @Test
  void coarseCubesDoNotDisagree() {
    Experiment experiment = experiment(2, 3, Family.EVEN);
    assertThat(
            perform(experiment, experiment.problem(), Scheme.builder().build(), "grid:6", "grid:8")
                .verdict())
        .isNotEqualTo(Verdict.DISAGREES);
  }

  /** Its errors still fall, but it converges to 1.1 u. */
  @Test
  void anInconsistentMethodDisagrees() {
    Experiment experiment = experiment(2, 2, Family.EVEN);
    SmoothFunction u = experiment.problem().exact().orElseThrow();
    Problem wrong =
        Problem.builder(2)
            .diffusion(site -> new double[][] {{1, 0}, {0, 1}})
            .source(site -> -1.1 * 2 * Math.PI * Math.PI * u.at(site.point()).value())
            .exact(u)
            .build();
    Finding finding = perform(experiment, wrong, Scheme.builder().build(), "grid:16", "grid:32");
    assertThat(finding.observed()).isPositive();
    assertThat(finding.verdict()).isEqualTo(Verdict.DISAGREES);
  }

  @Test
  void onlyAnErrorThatKeepsUpWithTheBestIsPreAsymptotic() {
    assertThat(Verdict.of(1, 1.2, 1, 1.2)).isEqualTo(Verdict.PRE_ASYMPTOTIC);
    assertThat(Verdict.of(1, 0.8, 0.82, 1.2)).isEqualTo(Verdict.PRE_ASYMPTOTIC);
    assertThat(Verdict.of(1, 0.8, 0.99, 1.2)).isEqualTo(Verdict.DISAGREES);
    assertThat(Verdict.of(1, 1.2, 1, 10)).isEqualTo(Verdict.DISAGREES);
    assertThat(Verdict.of(1, -0.05, 0, 1.2)).isEqualTo(Verdict.DISAGREES);
    assertThat(Verdict.of(1, Double.NaN, 1, 1)).isEqualTo(Verdict.DISAGREES);
  }

  /** For u = x³, ∇²u is 6x, whose variance over a width h is 3h². */
  @Test
  void theBestApproximationIsThatOfTheHessian() {
    SmoothFunction cubic =
        x ->
            Jet.of(
                Math.pow(x[0], 3),
                new double[] {3 * x[0] * x[0], 0},
                new double[][] {{6 * x[0], 0}, {0, 0}});
    Mesh mesh = Meshes.grid(Domain.cube(2), 4);
    assertThat(BestApproximation.of(cubic, mesh, 2, 1))
        .isCloseTo(Math.sqrt(4 * 3 * 0.25), within(1e-12));
    assertThat(BestApproximation.of(cubic, mesh, 3, 1)).isLessThan(1e-12);
  }
}
