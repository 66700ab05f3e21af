package org.c1vem.forms.internal.stabilization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.VirtualSpace;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SecondDerivativesTest {
  private static final DofLayout LAYOUT =
      DofLayout.builder(2)
          .atVertices()
          .atVertices(0)
          .atVertices(1)
          .atVertices(0, 0)
          .atVertices(0, 1)
          .atVertices(1, 1)
          .build();

  static List<Stabilization> stabilizations() {
    return List.of(
        new PaperStabilization(),
        new BalancedStabilization(),
        new DofiDofiStabilization(),
        new DRecipeStabilization(),
        new InertiaStabilization());
  }

  @ParameterizedTest
  @MethodSource("stabilizations")
  void doesNotDependOnTheAxes(Stabilization stabilization) {
    assertThat(energy(stabilization, 0.7) / energy(stabilization, 0)).isCloseTo(1, within(1e-10));
  }

  /** Returns s(v, v) for v = exp(w · x), with the cell and w turned by an angle. */
  private static double energy(Stabilization stabilization, double angle) {
    double[][] corners = {{0, 0}, {3, 0.1}, {2.5, 1}, {0.2, 0.6}};
    Polytope cell =
        Polytope.polygon(
            Arrays.stream(corners).map(x -> turned(x, angle)).toArray(double[][]::new));
    double[] w = turned(new double[] {0.9, 0.4}, angle);
    double[] jet = {1, w[0], w[1], w[0] * w[0], w[0] * w[1], w[1] * w[1]};
    DMatrixRMaj v = new DMatrixRMaj(24, 1);
    Arrays.setAll(v.data, i -> jet[i % 6] * Math.exp(Vectors.dot(w, cell.vertex(i / 6))));
    DMatrixRMaj matrix =
        stabilization.matrix(VirtualSpace.on(cell, LAYOUT, 3).hessianDegree(5).build());
    return CommonOps_DDRM.dot(v, CommonOps_DDRM.mult(matrix, v, null));
  }

  private static double[] turned(double[] x, double angle) {
    return new double[] {
      Math.cos(angle) * x[0] - Math.sin(angle) * x[1],
      Math.sin(angle) * x[0] + Math.cos(angle) * x[1]
    };
  }
}
