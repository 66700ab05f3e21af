package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlProblemsTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("vem.root"), "examples");

  private static Solution solve(Problem problem, int order, int n) {
    return Scheme.builder().order(order).build().solve(problem, Meshes.grid(problem.domain(), n));
  }

  private static double error(Solution solution) {
    return solution.errors().orElseThrow().h2();
  }

  /** The errors are those of an independent implementation of the scheme. */
  @ParameterizedTest
  @CsvSource({"2, 16, 1.167", "2, 32, 0.581", "3, 8, 0.254", "3, 16, 0.0628"})
  void hjb1ConvergesInFewIterations(int order, int n, double expected) {
    Solution solution = solve(Problems.hjb1(), order, n);
    assertThat(solution.iterations()).isBetween(2, 10);
    assertThat(error(solution)).isCloseTo(expected, withinPercentage(10));
  }

  @Test
  void hjb1AsAFileAgreesWithTheBuiltInOne() {
    Solution builtIn = solve(Problems.hjb1(), 2, 5);
    Solution file = solve(Problems.read(EXAMPLES.resolve("hjb1.toml")), 2, 5);
    assertThat(file.iterations()).isLessThanOrEqualTo(10);
    for (int v = 0; v < file.mesh().vertexCount(); v++) {
      assertThat(file.vertexValue(v)).isCloseTo(builtIn.vertexValue(v), within(1e-8));
    }
  }

  @Test
  void finitelyManyControlsIn3dConvergeAtTheOptimalRate() {
    Problem problem = Problems.read(EXAMPLES.resolve("switching3d.toml"));
    Solution fine = solve(problem, 2, 8);
    assertThat(Math.log(error(solve(problem, 2, 4)) / error(fine)) / Math.log(2))
        .isBetween(0.9, 1.3);
    assertThat(Arrays.stream(fine.ownCells()).mapToDouble(c -> fine.cellControl(c)[0]).distinct())
        .hasSizeGreaterThan(1);
  }

  /** Between two walls it is best to put all the strong noise, of size 1, across them. */
  @Test
  void theExitTimeFromAStripIsAParabola(@TempDir Path folder) throws IOException {
    String text =
        Files.readString(EXAMPLES.resolve("exit-time.toml"))
            .replace("g = 0", "g = '(1 - (0.6*x + 0.8*y)^2) / 2'");
    Solution time = solve(Problems.read(Files.writeString(folder.resolve("p.toml"), text)), 2, 4);
    assertThat(time.at(0.5, 0.25).value()).isCloseTo(0.375, within(1e-9));
    assertThat(time.cellControl(0)[0]).isCloseTo(Math.atan2(0.8, 0.6), within(1e-5));
  }

  @Test
  void theStrongNoisePointsAtTheNearerWall() {
    Policy policy =
        Policies.inf(
            List.of(new double[] {1, 0.25}, new double[] {0.25, 1}),
            site -> d -> Coefficients.of(new double[][] {{d[0], 0}, {0, d[1]}}, -1));
    Problem problem = Problem.builder(2).policy(policy).boundary(0).build();
    Solution time = solve(problem, 2, 8);
    assertThat(time.cellControl(time.mesh().locate(0.6, 0.1).orElseThrow()))
        .containsExactly(1, 0.25);
    assertThat(time.cellControl(time.mesh().locate(0.1, 0.6).orElseThrow()))
        .containsExactly(0.25, 1);
  }
}
