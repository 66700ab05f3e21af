package org.c1vem.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.c1vem.support.internal.math.Inertia;
import org.junit.jupiter.api.Test;

class InertiaTest {
  @Test
  void aTurnedRectangleHasItsSquaredSides() {
    Inertia inertia =
        Inertia.of(
            Polytope.polygon(new double[][] {{5, 5}, {4.4, 5.8}, {12.4, 11.8}, {13, 11}})
                .inertia());
    assertThat(inertia.product(new double[] {0.8, 0.6}, new double[] {0.8, 0.6}))
        .isCloseTo(100, within(1e-10));
    assertThat(inertia.squaredLength(new double[] {-0.6, 0.8})).isCloseTo(1, within(1e-10));
    assertThat(inertia.squaredWidth()).isCloseTo(2 / 1.01, within(1e-10));
  }

  /** The unit tetrahedron has the covariance (4I − 11ᵀ)/80. */
  @Test
  void aTetrahedronHasItsCovariance() {
    Inertia inertia =
        Inertia.of(
            Polytope.polyhedron(
                    new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}},
                    new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}})
                .inertia());
    assertThat(inertia.tensor()[0])
        .containsExactly(new double[] {0.45, -0.15, -0.15}, within(1e-14));
  }
}
