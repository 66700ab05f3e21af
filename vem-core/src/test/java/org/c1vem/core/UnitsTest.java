package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A problem has the same relative errors and verdicts in whatever units it is posed. */
class UnitsTest {
  private static final Scheme AUTO = Scheme.builder().build();
  private static final Scheme ROBUST = Scheme.builder().method(Method.ROBUST).build();

  /** The units of the axes, of u and of the equation. */
  private record Twin(double[] axes, double u, double equation) {
    static Twin draw(int dimension, long seed) {
      double[] factors =
          new SplittableRandom(seed).doubles(5, -8, 8).map(t -> Math.pow(10, t)).toArray();
      return new Twin(Arrays.copyOf(factors, dimension), factors[3], factors[4]);
    }

    static Twin plain(int dimension) {
      return new Twin(Vectors.ones(dimension), 1, 1);
    }

    /** Writes a formula of the plain coordinates in these, times a factor. */
    String formula(String plain, double factor) {
      String text = plain;
      for (int i = 0; i < axes.length; i++) {
        text = text.replaceAll("\\b" + "xyz".charAt(i) + "\\b", "($0/" + axes[i] + ")");
      }
      return "'" + factor + "*(" + text + ")'";
    }

    /** Takes A by rows, and poses the equation on the unit cube with a drift and a discount. */
    Problem problem(String diffusion, String... more) {
      String[] a = diffusion.split(";", -1);
      int d = axes.length;
      return Cases.parse(
          "A = " + list(i -> list(j -> formula(a[d * i + j], equation * axes[i] * axes[j]))),
          "b = " + list(i -> formula("1 - y", equation * axes[i])),
          "c = " + formula("2", equation),
          "f = " + formula("-1 - x", equation * u),
          "g = " + formula("x*y/10", u),
          "[domain]",
          "box = " + list(i -> "[0, " + axes[i] + "]"),
          String.join("\n", more));
    }

    String list(IntFunction<String> entry) {
      return IntStream.range(0, axes.length).mapToObj(entry).toList().toString();
    }

    double[] probe() {
      return Vectors.product(axes, Arrays.copyOf(new double[] {0.3, 0.35, 0.45}, axes.length));
    }
  }

  private static Function<Domain, Mesh> generator(String spec) {
    return domain -> Meshes.generate(spec, domain, 1);
  }

  /**
   * Solves in plain and in random units. Round-off breaks ties, which may cost a share of the bar.
   */
  private static void compare(
      int dimension, long seed, double share, Function<Twin, Solution> solve) {
    Twin twin = Twin.draw(dimension, seed);
    double[] x = Twin.plain(dimension).probe();
    Solution plain = solve.apply(Twin.plain(dimension));
    Solution scaled = solve.apply(twin);
    double bar = plain.errorAt(x).orElseThrow();
    assertThat(scaled.method()).isEqualTo(plain.method());
    assertThat(scaled.diagnostics().stream().map(Warning::kind).toList())
        .isEqualTo(plain.diagnostics().stream().map(Warning::kind).toList());
    assertThat(scaled.at(twin.probe()).value() / twin.u)
        .isCloseTo(plain.at(x).value(), within(share * bar));
    assertThat(scaled.errorAt(twin.probe()).orElseThrow() / twin.u)
        .isCloseTo(bar, within(share * bar));
    assertThat(scaled.mesh().measure() / Arrays.stream(twin.axes).reduce(1, (a, b) -> a * b))
        .isCloseTo(plain.mesh().measure(), within(share));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, grid:5, 2 + x; 0.5; 0.5; 1 + y",
    "2, 3, triangles:3, 100; 2; 2; 1 + x",
    "3, 4, voronoi:8, 1; 0; 0; 1",
    "4, 2, grid:2, 2; 0.3; 0; 0.3; 1; 0; 0; 0; 30 + z"
  })
  void onGeneratedMeshes(long seed, int order, String mesh, String diffusion) {
    Scheme scheme = Scheme.builder().order(order).build();
    compare(
        diffusion.split(";", -1).length == 4 ? 2 : 3,
        seed,
        0.01,
        twin ->
            scheme.solve(
                twin.problem(diffusion, "[boundary]", "top = " + twin.formula("x^2/10", twin.u)),
                generator(mesh)));
  }

  @Test
  void onAGivenMeshThatIsNotConvex() {
    Mesh ell = Cases.ell(Cases.mesh(2, "grid:4"));
    compare(
        2,
        5,
        1e-4,
        twin ->
            AUTO.solve(
                twin.problem("1; 0; 0; 9"), Cases.mapped(ell, x -> Vectors.product(twin.axes, x))));
  }

  @Test
  @Tag("slow")
  void withAThinLayerInOneEntryOfTheDiffusion() {
    for (long seed = 6; seed < 9; seed++) {
      compare(
          2,
          seed,
          0.05,
          twin ->
              ROBUST.solve(
                  twin.problem("if(abs(x - 0.61) < 0.004, 0.01, 1); 0; 0; 1"),
                  generator("grid:6")));
    }
  }

  @Test
  @Tag("slow")
  void withABoxOfControls() {
    compare(
        2,
        9,
        1e-3,
        twin ->
            ROBUST.solve(
                twin.problem(
                    "0.25 + cos(t)^2; cos(t)*sin(t); cos(t)*sin(t); 0.25 + sin(t)^2",
                    "[controls]",
                    "optimum = 'inf'",
                    "box = { t = [0, 'pi'] }"),
                generator("grid:4")));
  }

  @Test
  @Tag("slow")
  void throughAnAdaptiveRun() {
    compare(
        2,
        10,
        1e-3,
        twin ->
            Adaptivity.builder()
                .valueTolerance(5e-4 * twin.u, twin.probe())
                .build()
                .solve(AUTO, twin.problem("1; 0; 0; 20"), generator("grid:3"))
                .solution());
  }

  /** u = ξ² + 3ξη with ξ = x/10⁴ and η = y/10⁻², which order 2 reproduces. */
  @Test
  void derivativesAreByTheUsersCoordinates() {
    Problem problem =
        Cases.parse(
            "A = [[1e8, 0], [0, 1e-4]]",
            "exact = '1e-8*x^2 + 0.03*x*y'",
            "[domain]",
            "box = [[0, 1e4], [0, 1e-2]]");
    Solution u = AUTO.solve(problem, Meshes.grid(problem.domain(), 2));
    Jet jet = u.at(2500, 0.004);
    assertThat(u.settings()).containsEntry("axis-scales", "0.001 1000");
    assertThat(jet.gradient()[0]).isCloseTo(1.7e-4, withinPercentage(1e-6));
    assertThat(jet.hessian()[0][1]).isCloseTo(0.03, withinPercentage(1e-6));
    assertThat(u.vertexGradient(4)[1]).isCloseTo(0.03 * u.mesh().vertex(4)[0], within(1e-6));
    assertThat(u.discretization().solution(u.dofs()).at(2500, 0.004).value())
        .isEqualTo(jet.value());
  }

  /** The zero function's errors are the norms of u = xy² on (0, 10) × (0, 1). */
  @Test
  void errorsAreInTheUsersNorms() {
    Problem problem =
        Cases.parse(
            "A = [[100, 0], [0, 1]]", "exact = 'x*y^2'", "[domain]", "box = [[0, 10], [0, 1]]");
    Errors errors =
        ROBUST
            .discretize(problem, Meshes.grid(problem.domain(), 2))
            .interpolate(x -> Jet.constant(2, 0))
            .errors()
            .orElseThrow();
    assertThat(errors.l2()).isCloseTo(Math.sqrt(1000 / 15.0), within(1e-9));
    assertThat(errors.h1()).isCloseTo(Math.sqrt(2 + 4000 / 9.0), within(1e-9));
    assertThat(errors.h2()).isCloseTo(Math.sqrt(80 / 3.0 + 4000 / 3.0), within(1e-9));
  }

  @Test
  void roundProblemsAndThePapersMethodKeepTheirCoordinates() {
    Problem strip =
        Cases.laplace(2)
            .domain(Domain.box(new double[2], new double[] {100, 1}))
            .source(x -> -1)
            .boundary(0)
            .build();
    assertThat(ROBUST.solve(strip, generator("grid:3")).settings())
        .doesNotContainKey("axis-scales");
    assertThat(
            ROBUST
                .solve(Cases.rough(2).source(x -> -1).boundary(0).build(), Cases.mesh(2, "grid:3"))
                .settings())
        .doesNotContainKey("axis-scales");
    Problem flat = Cases.parse("A = [[100, 0], [0, 1]]", "f = -1", "g = 0");
    assertThat(Cases.order(2).solve(flat, generator("grid:3")).settings())
        .doesNotContainKey("axis-scales");
  }

  /** Each A is outside the Cordes condition in one of the two coordinate systems. */
  @ParameterizedTest
  @ValueSource(strings = {"if(x > 0, 6, 8)", "if(x > 0, 1, 0.001)"})
  void theCordesConditionMayHoldInEitherCoordinates(String entry) {
    Problem problem =
        Cases.parse("A = [[1, 0, 0], [0, 1, 0], [0, 0, '" + entry + "']]", "exact = 'x^2 + y*z'");
    assertThat(Cases.h2(ROBUST.solve(problem, Cases.mesh(3, "grid:2")))).isLessThan(1e-8);
  }

  @Test
  void aRefusalHasTheUsersPlaceAndCoefficients() {
    Problem problem =
        Cases.parse(
            "A = [[1e8, 3], [3, 1e-4]]",
            "b = [500, 0.002]",
            "c = -1",
            "f = 1",
            "g = 0",
            "[domain]",
            "box = [[1e4, 2e4], [0.01, 0.02]]");
    assertThatThrownBy(() -> ROBUST.solve(problem, generator("grid:2")))
        .hasMessageFindingMatch("at the point \\(1\\d{4}\\.\\d+, 0\\.01\\d+\\)")
        .hasMessageContaining("A = ((100000000, 3), (3, 0.0001)), b = (500, 0.002), c = -1");
  }
}
