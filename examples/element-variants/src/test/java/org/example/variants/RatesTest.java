package org.example.variants;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import net.jqwik.api.Example;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;

/** The H² error of a smooth solution falls as h^(m−1). */
class RatesTest {
  private static final Problem SMOOTH = Problems.read(Path.of("smooth.toml"));

  private static double rate(Scheme.Builder scheme, Problem problem, String generator, int n) {
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Mesh mesh = Meshes.generate(generator + ":" + (n << i), problem.domain(), 1);
      errors[i] = scheme.build().solve(problem, mesh).errors().orElseThrow().h2();
    }
    return Math.log(errors[0] / errors[1]) / Math.log(2);
  }

  @Example
  void theVirtualElementsHaveTheirOrder() {
    for (String element : new String[] {"reduced", "vertex-hessians", "stabilization-free"}) {
      for (int m = 2; m <= 4; m++) {
        assertThat(rate(Scheme.builder().element(element).order(m), SMOOTH, "grid", 16))
            .as("%s at order %d", element, m)
            .isBetween(m - 1.15, m - 0.3);
      }
    }
  }

  @Example
  void argyrisHasOrderFive() {
    assertThat(rate(Scheme.builder().element("argyris"), SMOOTH, "triangles", 8)).isBetween(3.8, 4.3);
  }

  /** The solution r^1.6 has no Hessian at the origin, and allows the rate 0.6. */
  @Example
  void argyrisRunsExampleThree() {
    for (String interpolation : new String[] {"lagrange", "scott-zhang"}) {
      Scheme.Builder scheme = Scheme.builder().element("argyris").interpolation(interpolation);
      assertThat(rate(scheme, Problems.example3(), "triangles", 4)).isBetween(0.58, 0.62);
    }
  }
}
