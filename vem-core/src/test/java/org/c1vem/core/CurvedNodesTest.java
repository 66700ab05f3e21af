package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvedNodesTest {
  private static double[] onEllipse(double a, double angle) {
    return new double[] {a * Math.cos(angle), Math.sin(angle)};
  }

  /**
   * Δu = −1 in x²/a² + y² < 1 has u(0) = a² / 2(a² + 1). Order 2 holds u, so only the nodes err.
   */
  @ParameterizedTest
  @CsvSource({"1, 2, 4, 1e-10", "1.5, 2, 12, 1e-2", "1.5, 4, 12, 2e-4"})
  void theBarHoldsWhatTheNodesLeaveOpen(double a, int order, int sides, double widest) {
    MeshData fan = new MeshData("ellipse");
    double step = 2 * Math.PI / sides;
    for (int i = 0; i < sides; i++) {
      double start = 0.2 + i * step;
      fan.addVertex(onEllipse(a, start));
      fan.addPolygon(i, (i + 1) % sides, sides);
      fan.addCurvedSide(
          new int[] {(i + 1) % sides, i},
          IntStream.range(1, order)
              .mapToObj(k -> onEllipse(a, start + k * step / order))
              .toArray(double[][]::new));
    }
    fan.addVertex(0, 0);
    Problem torsion =
        Problem.builder(2)
            .diffusion(site -> new double[][] {{1, 0}, {0, 1}})
            .source(site -> -1)
            .boundary(0)
            .build();
    Solution u = Scheme.builder().method(Method.ROBUST).build().solve(torsion, Mesh.of(fan));
    // The second point is between a side and its curve.
    for (double r : new double[] {0, 0.99}) {
      double[] x = Vectors.times(r, onEllipse(a, 0.2 + step / 2));
      double bar = u.errorAt(x).orElseThrow();
      assertThat(bar).isLessThan(widest);
      assertThat(u.at(x).value())
          .isCloseTo((1 - r * r) * a * a / (2 * (a * a + 1)), within(2 * bar + 1e-12));
    }
  }
}
