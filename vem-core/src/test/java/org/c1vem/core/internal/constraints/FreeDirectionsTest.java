package org.c1vem.core.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class FreeDirectionsTest {
  private static final DofLayout WITH_HESSIANS =
      DofLayout.builder(2)
          .atVertices()
          .atVertices(0)
          .atVertices(1)
          .atVertices(0, 0)
          .atVertices(0, 1)
          .atVertices(1, 1)
          .build();
  private static final double[] SLANTED = {0.6, 0.8};

  private static List<double[]> free(boolean clamped, double[]... normals) {
    return FreeDirections.of(
        WITH_HESSIANS, Polytope.entity(new double[2]), List.of(normals), side -> clamped);
  }

  /** The trace leaves ∂n, ∂nt and ∂nn on a side, and the mixed derivative at a corner. */
  @Test
  void theTraceFixesTheTangentialDerivatives() {
    List<double[]> onSide = free(false, SLANTED);
    assertThat(onSide).hasSize(3);
    assertThat(Math.abs(Vectors.dot(onSide.get(0), new double[] {0, 0.6, 0.8, 0, 0, 0})))
        .isCloseTo(1, within(1e-14));
    assertThat(free(false, SLANTED, new double[] {1, 0})).hasSize(1);
  }

  @Test
  void aClampedSideLeavesOnlyTheSecondNormalDerivative() {
    List<double[]> onSide = free(true, SLANTED);
    assertThat(onSide).hasSize(1);
    assertThat(
            Math.abs(
                Vectors.dot(onSide.get(0), Vectors.unit(new double[] {0, 0, 0, 0.36, 0.48, 0.64}))))
        .isCloseTo(1, within(1e-14));
    assertThat(free(true, SLANTED, new double[] {1, 0})).isEmpty();
  }
}
