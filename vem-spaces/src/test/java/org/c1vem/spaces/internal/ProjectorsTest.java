package org.c1vem.spaces.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ProjectorsTest {
  private static LocalSpace space(int d, int m, long seed) {
    Random random = new Random(seed);
    int sides = 3 + random.nextInt(4);
    Polytope cell =
        d == 2 ? RandomCells.star(sides, random) : RandomCells.truncatedPyramid(sides, random);
    return VirtualSpace.on(cell, Layouts.paper(d, m), m).build();
  }

  private static void assertOnPolynomials(
      LocalSpace space, DMatrixRMaj operator, DMatrixRMaj expected) {
    DMatrixRMaj image = CommonOps_DDRM.mult(operator, space.layout().dofsOf(space.basis()), null);
    assertThat(Matrices.rows(image, 0, expected.numRows).data)
        .containsExactly(
            expected.data, within(1e-9 * (1 + CommonOps_DDRM.elementMaxAbs(expected))));
  }

  @Property(tries = 20, seed = "1")
  void everyOperatorIsExactOnPolynomials(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @IntRange(min = 2, max = 4) int m,
      @ForAll long seed) {
    LocalSpace space = space(d, m, seed);
    PolynomialBasis basis = space.basis();
    assertOnPolynomials(space, space.projection(), CommonOps_DDRM.identity(basis.size()));
    assertOnPolynomials(space, space.value(), CommonOps_DDRM.identity(basis.size()));
    for (int i = 0; i < d; i++) {
      assertOnPolynomials(space, space.gradient(i), basis.derivative(i));
      assertOnPolynomials(
          space, space.hessian(i, d - 1), basis.differentiate(basis.derivative(i), d - 1));
    }
    for (int f = 0; f < space.cell().facets().size(); f++) {
      assertOnPolynomials(space, space.trace(f), basis.moments(space.cell().facets().get(f), m));
    }
  }

  /** A space lets go of its facets' maps, and results must not depend on when that happens. */
  @Test
  void operatorsHaveTheSameBitsAfterAGarbageCollection() {
    for (int d = 2; d <= 3; d++) {
      LocalSpace late = space(d, 4, 3);
      System.gc();
      LocalSpace early = space(d, 4, 3);
      assertThat(early.gradient(1).data).isEqualTo(late.gradient(1).data);
      assertThat(early.value().data).isEqualTo(late.value().data);
      assertThat(early.normalTrace(2).data).isEqualTo(late.normalTrace(2).data);
    }
  }

  /** ∫_K Δv = ∫_∂K ∂v/∂ν holds for every function of the space, virtual ones included. */
  @Property(tries = 20, seed = "2")
  void theLaplacianObeysTheDivergenceTheorem(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @IntRange(min = 2, max = 4) int m,
      @ForAll long seed) {
    LocalSpace space = space(d, m, seed);
    Polytope cell = space.cell();
    double[] gap = new double[space.layout().size(cell)];
    for (int i = 0; i < d; i++) {
      Vectors.addScaled(
          gap, cell.measure(), space.basis().restrict(space.hessian(i, i), cell, 0).data);
    }
    assertThat(Vectors.norm(gap)).isGreaterThan(0.1);
    for (int f = 0; f < cell.facets().size(); f++) {
      Polytope side = cell.facets().get(f);
      double outward = Vectors.dot(cell.outwardNormal(f), side.normal(0));
      Vectors.addScaled(
          gap, -outward * side.measure(), Matrices.rows(space.normalTrace(f), 0, 1).data);
    }
    assertThat(Vectors.norm(gap)).isLessThan(1e-9);
  }
}
