package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boundary data as people write them: only their trace counts, and each side has its own. */
class BoundaryDataTest {
  private static final Domain UNIT = Domain.box(new double[] {0, 0}, new double[] {1, 1});
  private static final Domain TRIANGLE = Domain.hull(new double[][] {{0, 0}, {1, 0}, {0, 1}});

  /** Each vanishes with t, and most have no finite slope there. */
  private static final List<String> OFF_THE_BOUNDARY =
      List.of(
          "7*t",
          "sqrt(t)",
          "t^0.1",
          "t*log(t)",
          "t*sin(1/t)",
          "abs(t)",
          "if(t > 0, 5, 0)",
          "if(t == 0, 0, log(-1))",
          "exp(-1/t)",
          "cbrt(t)",
          "sin(2*t)/t - 2");

  private static Problem harmonic(int dimension, String g) {
    return Cases.laplace(dimension).source(site -> 0).boundary(new CompiledFormula(g)).build();
  }

  private static Mesh shaken(Mesh mesh, double by) {
    SplittableRandom random = new SplittableRandom(3);
    return Cases.mapped(
        mesh, x -> Arrays.stream(x).map(t -> t + by * (2 * random.nextDouble() - 1)).toArray());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void changingGOffTheBoundaryChangesNothing(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = seed % 3 == 2 ? 3 : 2;
    String level = "x^2/4 + y^2 - 1";
    Domain domain =
        seed % 3 == 1
            ? Domain.box(new double[] {-2, -1}, new double[] {2, 1})
                .where(new CompiledFormula(level))
            : Domain.cube(d);
    Mesh filled = Meshes.generate(d == 2 ? "voronoi:20" : "grid:2", domain, seed);
    Mesh mesh = seed % 3 == 1 ? filled : Cases.turned(filled);
    String vanishing = seed % 3 == 1 ? "(-(" + level + "))" : "(" + Cases.bubble(d) + ")";
    Scheme scheme =
        Cases.order(2 + random.nextInt(d == 2 ? 4 : 2)).toBuilder()
            .interpolation(seed < 3 ? "lagrange" : "scott-zhang")
            .build();
    Function<String, Solution> solve =
        g ->
            scheme.solve(
                Cases.laplace(d)
                    .domain(domain)
                    .source(site -> 1)
                    .boundary(new CompiledFormula(g))
                    .build(),
                mesh);
    Solution plain = solve.apply("sin(x + 2*y)");
    for (String change :
        OFF_THE_BOUNDARY.stream().filter(any -> d == 2 || random.nextBoolean()).toList()) {
      Solution changed =
          solve.apply("sin(x + 2*y) + (2 + x)*(" + change.replaceAll("\\bt\\b", vanishing) + ")");
      for (int v = 0; v < mesh.vertexCount(); v++) {
        assertThat(changed.vertexValue(v)).as(change).isCloseTo(plain.vertexValue(v), within(1e-7));
      }
      assertThat(changed.warnings()).as(change).noneMatch(warning -> warning.contains("jump"));
    }
  }

  /** The solution is xy. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(x + y == 1, x*y, 0)",
        "if(x + y >= 1, x*y, 0)",
        "if(x + y < 1, 0, x - x^2)",
        "x*y*floor(x + y)",
        "x*y*(1 + sgn(x + y - 1))/2",
        "if(x == 0 or y == 0, 0, y - y^2)"
      })
  void comparisonsHoldOnSidesThatTheMeshMisses(String g) {
    for (double miss : new double[] {0, 3e-10, 3e-7}) {
      Solution u =
          Cases.order(3).solve(harmonic(2, g), shaken(Meshes.voronoi(TRIANGLE, 20, 1), miss));
      assertThat(u.at(0.3, 0.3).value()).isCloseTo(0.09, within(1e-9 + 100 * miss));
      assertThat(u.valueError().orElseThrow()).isLessThan(1e-7 + 1000 * miss);
      assertThat(u.warnings()).isEmpty();
    }
  }

  @Test
  void cornersAndEdgesTakeEachDerivativeFromItsOwnSide() {
    Mesh cube = Meshes.grid(Domain.box(new double[3], new double[] {1, 1, 1}), 2);
    Problem formula = harmonic(3, "if(x == 1, y*z, if(y == 1, x*z, if(z == 1, x*y, 0)))");
    Problem named =
        Cases.laplace(3)
            .source(site -> 0)
            .boundary(0)
            .side("right", new CompiledFormula("y*z"))
            .side("Back", new CompiledFormula("x*z"))
            .side("top", new CompiledFormula("x*y"))
            .build();
    for (Problem problem : List.of(formula, named)) {
      assertThat(Cases.order(3).solve(problem, cube).at(0.9, 0.8, 0.7).value())
          .isCloseTo(0.504, within(1e-9));
    }
  }

  @Test
  void aJavaFunctionIsReadSideBySideToo() {
    double[][] flat = new double[2][2];
    SmoothFunction g =
        x ->
            x[0] == 1
                ? Jet.of(x[1], new double[] {Double.POSITIVE_INFINITY, 1}, flat)
                : x[1] == 1 ? Jet.of(x[0], new double[] {1, Double.NaN}, flat) : Jet.constant(2, 0);
    Solution u =
        Cases.order(2)
            .solve(Cases.laplace(2).source(site -> 0).boundary(g).build(), Meshes.grid(UNIT, 4));
    assertThat(u.at(0.9, 0.9).value()).isCloseTo(0.81, within(1e-8));
  }

  /** Four turned lids add up to 1, and so do the halves of a lid that is split in the middle. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"if(y == 1, 1, 0); grid:8; 0.25", "if(y == 1 and x < 0.5, 1, 0); grid:15; 0.125"})
  void dataThatJumpGetAWarningAndTheRightValue(String g, String mesh, double right) {
    Solution u = Scheme.builder().build().solve(harmonic(2, g), Meshes.generate(mesh, UNIT, 1));
    assertThat(u.at(0.5, 0.5).value()).isCloseTo(right, within(0.003));
    assertThat(u.warnings()).anyMatch(warning -> warning.contains("data jump by 1 "));
  }

  /** Re √(x + iy) has an infinite slope along two sides, at the origin. */
  @Test
  void anInfiniteSlopeAlongASideIsNoJump() {
    Solution u =
        Scheme.builder()
            .build()
            .solve(harmonic(2, "sqrt((hypot(x, y) + x)/2)"), shaken(Meshes.grid(UNIT, 16), 3e-10));
    assertThat(u.at(0.5, 0.5).value())
        .isCloseTo(Math.sqrt((Math.sqrt(0.5) + 0.5) / 2), within(1e-3));
    assertThat(u.warnings()).noneMatch(warning -> warning.contains("jump"));
  }

  @Test
  void refusesSidesThatAreUnknownOrHaveNoData() {
    Mesh mesh = Meshes.grid(UNIT, 2);
    SmoothFunction one = new CompiledFormula("1");
    assertThatThrownBy(
            () ->
                Cases.order(2)
                    .solve(
                        Cases.laplace(2).source(site -> 0).boundary(0).side("tpo", one).build(),
                        mesh))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("tpo", "left", "right", "bottom", "top");
    assertThatThrownBy(
            () ->
                Cases.order(2)
                    .solve(
                        Cases.laplace(2)
                            .source(site -> 0)
                            .side("top", one)
                            .side("left", one)
                            .build(),
                        mesh))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("no boundary data", "'right', 'bottom'");
  }

  @Test
  void warnsOfAnExactSolutionThatDiffersFromG() {
    Problem.Builder problem = Cases.laplace(2).boundary(0).side("top", new CompiledFormula("x"));
    Mesh mesh = Meshes.grid(UNIT, 2);
    assertThat(Cases.order(2).solve(Cases.withSolution(problem, "x*y"), mesh).warnings())
        .anyMatch(warning -> warning.contains("g - exact is -1 at (1, 1)"));
    assertThat(
            Cases.order(2)
                .solve(problem.side("right", new CompiledFormula("y")).build(), mesh)
                .warnings())
        .isEmpty();
  }
}
