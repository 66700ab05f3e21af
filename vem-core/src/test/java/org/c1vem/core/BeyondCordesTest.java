package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Well-posed equations that the Cordes condition leaves out. */
class BeyondCordesTest {
  private static final String LAPLACE = "A = [[1, 0], [0, 1]]";
  private static final String UNIT = "[domain]\nbox = [[0, 1], [0, 1]]";
  private static final String WAVE = "exact = 'sin(2*x + y)*exp(x*y/2)'";
  private static final String WAVE_3D = "exact = 'sin(2*x + y - z)*exp(x*z/2)'";

  static List<Arguments> kinds() {
    return Stream.of(2, 3)
        .flatMap(
            order ->
                Stream.of(
                        List.of(LAPLACE, WAVE, "c = 'x^2 + y^2'"),
                        List.of("A = [[2, 'sgn(x*y)'], ['sgn(x*y)', 2]]", WAVE, "b = [10, '-3*y']"),
                        List.of(LAPLACE, WAVE, "b = [5, 1]", "c = 1e-3"),
                        List.of(
                            "A = [['1 + p^2', 0], [0, 1]]",
                            WAVE,
                            "b = ['2*p', 'q']",
                            "cost = 'p^2'",
                            "[controls]",
                            "optimum = 'inf'",
                            "list = [{p = 1, q = 0}, {p = -1, q = 2}, {p = 0, q = -2}]"),
                        List.of("A = [[1, 0.7, 0.7], [0.7, 1, 0.7], [0.7, 0.7, 1]]", WAVE_3D),
                        List.of(
                            "A = [[1, 0, 0], [0, 'p', 0], [0, 0, '7 + 3*sin(x)']]",
                            WAVE_3D,
                            "[controls]",
                            "optimum = 'sup'",
                            "list = [{p = 1}, {p = 2}]"))
                    .map(lines -> Arguments.of(order, String.join("\n", lines))))
        .toList();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("kinds")
  void eachKindHasTheFullRate(int order, String file) {
    Problem problem = Cases.parse(file);
    int d = problem.dimension();
    Scheme scheme = Scheme.builder().order(order).build();
    Solution coarse = scheme.solve(problem, Cases.mesh(d, d == 2 ? "grid:8" : "grid:3"));
    Solution fine = scheme.solve(problem, Cases.mesh(d, d == 2 ? "grid:16" : "grid:5"));
    assertThat(Cases.rate(coarse, fine)).isGreaterThan(order - 1.15);
  }

  /** Far from the walls along the drift, u″ + b u′ = −1 has u = (1 − x)/b, but for a layer at 0. */
  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void aDominantDriftIsStableAwayFromItsLayerAndWarnedOf(int speed) {
    Problem problem = Cases.parse(LAPLACE, "f = -1", "g = 0", "b = [" + speed + ", 0]", UNIT);
    Solution u = Scheme.builder().build().solve(problem, Meshes.voronoi(problem.domain(), 256, 1));
    assertThat(u.method()).isEqualTo(Method.ROBUST);
    assertThat(u.at(0.5, 0.5).value()).isCloseTo(0.5 / speed, withinPercentage(2));
    assertThat(u.warnings()).singleElement().asString().contains("drift dominates");
    assertThat(u.notes()).extracting(Warning::kind).containsExactly(Warning.Kind.OUTSIDE_CORDES);
  }

  /** The chance to reach x = 1 before x = 0 is (1 − e^(−bx)) / (1 − e^(−b)). */
  @Test
  void aHittingProbabilityIsWithinItsBar() {
    Problem problem =
        Cases.parse(LAPLACE, "f = 0", "g = '(1 - exp(-4*x))/(1 - exp(-4))'", "b = [4, 0]", UNIT);
    Solution u = Scheme.builder().build().solve(problem, Meshes.voronoi(problem.domain(), 200, 1));
    double bar = u.errorAt(0.3, 0.5).orElseThrow();
    assertThat(bar).isLessThan(2e-3);
    assertThat(u.at(0.3, 0.5).value())
        .isCloseTo(Math.expm1(-1.2) / Math.expm1(-4), within(2 * bar));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(x > 0, 6, 8)",
        "if(x + 0.3*y > 0.1, 6, 1)",
        "if((x - 0.2)^2 + y^2 + (z + 0.4)^2 < 0.1, 9, 1)",
        "5 + 4*(x - 0.11)^2/((x - 0.11)^2 + (y + 0.23)^2 + (z - 0.37)^2)",
        "5 + 4*x^2/(x^2 + y^2)",
        "k"
      })
  void aDiscontinuousAOutsideTheConditionStaysRefused(String entry) {
    // The stiff direction is a diagonal, since scaling the axes would mend one along z.
    Problem formula =
        Cases.parse(
            "A = [['1 + s', 's', 's'], ['s', '1 + s', 's'], ['s', 's', '1 + s']]",
            "f = -1",
            "g = 0",
            "[define]\ns = '(" + entry + " - 1)/3'",
            entry.equals("k") ? "[cells]\nk = [5, 5, 5, 6, 5, 5, 5, 5]" : "");
    Problem opaque =
        Problem.builder(3)
            .diffusion(site -> formula.policy().samples(site).get(0).a())
            .source(site -> -1)
            .boundary(0)
            .build();
    for (Problem problem : List.of(formula, opaque)) {
      assertThatThrownBy(() -> Scheme.builder().build().solve(problem, Cases.mesh(3, "grid:2")))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("Cordes", "discontinuous");
    }
  }

  @Test
  void aSingularPointIsFoundWhereverItLies() {
    SplittableRandom random = new SplittableRandom(5);
    for (int draw = 0; draw < 20; draw++) {
      double[] centre = random.doubles(3, -0.9, 0.9).toArray();
      int axis = draw % 3;
      Function<Site, double[][]> a =
          site -> {
            double cosine = Vectors.unit(Vectors.minus(site.point(), centre))[axis];
            double e = 4 * (1 + cosine * cosine) / 3;
            return new double[][] {{1 + e, e, e}, {e, 1 + e, e}, {e, e, 1 + e}};
          };
      Problem problem = Problem.builder(3).diffusion(a).source(site -> -1).boundary(0).build();
      assertThatThrownBy(() -> Scheme.builder().build().solve(problem, Cases.mesh(3, "grid:2")))
          .hasMessageContaining("discontinuous");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6 + 2*tanh(20*x - 3)",
        "5 + abs(x - 0.1)",
        "5 + sqrt(abs(y + 0.2))",
        "if(x < -0.5, 2, 1) + 9*max(0, x)"
      })
  void aContinuousAIsAcceptedHoweverSteep(String entry) {
    Problem problem =
        Cases.parse("A = [[1, 0, 0], [0, 1, 0], [0, 0, '" + entry + "']]", "exact = 'x*y + z^2'");
    Solution u = Scheme.builder().build().solve(problem, Cases.mesh(3, "grid:3"));
    assertThat(Cases.h2(u)).isLessThan(1e-9);
    assertThat(u.notes()).extracting(Warning::kind).contains(Warning.Kind.OUTSIDE_CORDES);
  }
}
