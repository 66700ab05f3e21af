package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.junit.jupiter.api.Test;

class ProblemsTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("vem.root"), "examples");

  private static void assertSolution(Problem problem, String text, double mu) {
    Formula expected = Formula.parse(text);
    for (double[] point : new double[][] {{0.3, -0.6, 0.8}, {-0.0, 0.4, -0.7}, {0.2, 0, 0}}) {
      double[] x = Arrays.copyOf(point, problem.dimension());
      Jet u = problem.exact().orElseThrow().at(x);
      Jet v = expected.at(x);
      assertThat(u.value()).isCloseTo(v.value(), within(1e-13));
      assertThat(u.gradient()).containsExactly(v.gradient(), within(1e-13));
      for (int i = 0; i < x.length; i++) {
        assertThat(u.hessian()[i]).containsExactly(v.hessian()[i], within(1e-13));
      }
      double lambda = problem.lambda().orElse(0);
      Coefficients k = problem.policy().optimal(Site.of(0, x), v, lambda);
      assertThat(k.residual(v)).isCloseTo(0, within(1e-12));
      if (problem.isLinear()) {
        assertThat(Cordes.mu(k, 0, Cordes.scaling(k, 0))).isCloseTo(mu, within(1e-14));
      }
    }
  }

  @Test
  void builtInProblemsAreThoseOfThePaper() {
    String plane = "(x*exp(1-abs(x)) - x) * (y*exp(1-abs(y)) - y)";
    assertSolution(Problems.example1(2), plane, Math.sqrt(2.0 / 5));
    assertSolution(Problems.example1(3), plane + "*(z*exp(1-abs(z)) - z)", Math.sqrt(6.0 / 11));
    assertSolution(Problems.example2(2), "sin(pi*x)*sin(pi*y)", Math.sqrt(2.0 / 5));
    assertSolution(Problems.example2(3), "sin(pi*x)*sin(pi*y)*sin(pi*z)", Math.sqrt(6.0 / 11));
    assertSolution(Problems.example3(), "(x^2+y^2)^0.8", Math.sqrt(0.2));
    assertSolution(Problems.hjb1(), "exp(x*y)*sin(pi*x)*sin(pi*y)", Double.NaN);
    assertThat(Problems.example3().boundary().at(new double[2]).gradient()).containsExactly(0, 0);
  }

  @Test
  void searchingTheBoxFindsWhatTheClosedFormDoes() {
    Problem closed = Problems.hjb1();
    Problem searched = Problems.read(EXAMPLES.resolve("hjb1.toml"));
    double lambda = closed.lambda().orElseThrow();
    Random random = new Random(5);
    for (int trial = 0; trial < 2000; trial++) {
      Site site = Site.of(0, random.nextDouble(), random.nextDouble());
      double size = Math.pow(10, 4 * random.nextDouble() - 3);
      double mixed = size * random.nextGaussian();
      double mean = 10 * random.nextGaussian();
      double[][] hessian = {{mean + size * random.nextGaussian(), mixed}, {mixed, mean}};
      Jet u = Jet.of(random.nextGaussian(), new double[2], hessian);
      Coefficients expected = closed.policy().optimal(site, u, lambda);
      Coefficients found = searched.policy().optimal(site, u, lambda);
      assertThat(Cordes.scaling(found, lambda) * found.residual(u))
          .as("trial %d", trial)
          .isCloseTo(Cordes.scaling(expected, lambda) * expected.residual(u), within(1e-11));
      if (expected.control()[0] > 0.05 && size > 0.1) {
        assertThat(found.control()).containsExactly(expected.control(), within(1e-4));
      }
    }
  }
}
