package org.c1vem.forms.internal.stabilization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.c1vem.spaces.internal.QuadraticSpace;
import org.c1vem.spaces.internal.RecursiveSpace;
import org.c1vem.spaces.internal.SpaceDefinition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class PaperStabilizationTest {
  @Property(tries = 30, seed = "3")
  void theStabilizedMatrixAgrees(@ForAll @IntRange(min = 3, max = 9) int sides, @ForAll long seed) {
    Polytope cell = Polytope.polygon(star(sides, new Random(seed)));
    LocalSpace general = new RecursiveSpace(cell, SpaceDefinition.paper(cell.dimension(), 2), true);
    var stabilization = new PaperStabilization();
    DMatrixRMaj remainder = CommonOps_DDRM.identity(3 * sides);
    CommonOps_DDRM.multAdd(-1, general.basisDofs(), general.projection(), remainder);
    DMatrixRMaj expected = remainder.createLike();
    CommonOps_DDRM.multTransA(
        2.5,
        remainder,
        CommonOps_DDRM.mult(stabilization.matrix(general), remainder, null),
        expected);
    assertThat(
            stabilization.onRemainders(
                    VirtualSpace.on(cell, Layouts.paper(cell.dimension(), 2), 2).build(), 2.5)
                .data)
        .containsExactly(expected.data, within(1e-11));
  }

  private static double[][] star(int sides, Random random) {
    double[][] vertices = new double[sides][];
    for (int i = 0; i < sides; i++) {
      double angle = 2 * Math.PI * (i + 0.4 * random.nextDouble()) / sides;
      double radius = 0.3 + random.nextDouble();
      vertices[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return vertices;
  }

  /** On a unit square h² = 2, so values weigh 1/2 and derivatives 1. */
  @Test
  void weighsTheDegreesOfFreedomByPowersOfTheDiameter() {
    LocalSpace square =
        new QuadraticSpace(Polytope.polygon(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}}), true);
    double[] weights = {0.5, 1, 1, 0.5, 1, 1, 0.5, 1, 1, 0.5, 1, 1};
    for (Stabilization stabilization :
        List.of(
            new PaperStabilization(), new BalancedStabilization(), new InertiaStabilization())) {
      assertThat(stabilization.matrix(square).data)
          .containsExactly(CommonOps_DDRM.diag(weights).data, within(1e-14));
    }
  }
}
