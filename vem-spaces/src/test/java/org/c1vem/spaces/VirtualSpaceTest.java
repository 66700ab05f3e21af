package org.c1vem.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualSpaceTest {
  private static final Polytope PENTAGON =
      Polytope.polygon(new double[][] {{0, 0}, {2, 0.2}, {2.3, 1.5}, {1, 0.9}, {-0.2, 1.4}});

  private static final Polytope PYRAMID =
      Polytope.polyhedron(
          new double[][] {{0, 0, 0}, {1, 0, 0.3}, {1.2, 1, 0.36}, {0, 0.8, 0}, {0.4, 0.3, 1}},
          new int[][] {{3, 2, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

  /** The paper's moments of an order, in another sequence, and if asked the vertex Hessians. */
  private static DofLayout layout(int d, int order, boolean hessians) {
    DofLayout.Builder layout = DofLayout.builder(d);
    for (int k = 0; k <= d; k++) {
      int spared = hessians && k == 1 ? 2 : 0;
      for (int n = d - k - 1; n >= 0; n--) {
        layout.moments(k, k == 0 ? 0 : order - 3 - spared, n);
        for (int other = 0; hessians && k == 0 && other <= n; other++) {
          layout.atVertices(n, other);
        }
      }
      layout.moments(k, k == 0 ? 0 : order - 4 - spared);
    }
    return layout.build();
  }

  private static void assertSame(DMatrixRMaj operator, DMatrixRMaj dofs, DMatrixRMaj expected) {
    DMatrixRMaj image = CommonOps_DDRM.mult(operator, dofs, null);
    assertThat(image.data)
        .containsExactly(
            Arrays.copyOf(expected.data, image.data.length),
            within(1e-9 * (1 + CommonOps_DDRM.elementMaxAbs(expected))));
  }

  /**
   * The layout determines the polynomials of degree 5, though the order is 2. No correction makes
   * the operators exact on those: only integration by parts does.
   */
  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "3, false", "3, true"})
  void richerMomentsDetermineHigherProjections(int d, boolean hessians) {
    Polytope cell = d == 2 ? PENTAGON : PYRAMID;
    DofLayout layout = layout(d, 5, hessians);
    LocalSpace space =
        VirtualSpace.on(cell, layout, 2)
            .valueDegree(5)
            .gradientDegree(2)
            .hessianDegree(d == 2 ? 3 : 1)
            .build();
    PolynomialBasis basis = space.basis();
    DMatrixRMaj dofs = layout.dofsOf(basis);
    assertThat(space.hessian(0, 1).numRows).isEqualTo(d == 2 ? 10 : 4);
    for (int i = 0; i < d; i++) {
      assertSame(space.hessian(i, 1), dofs, basis.differentiate(basis.derivative(i), 1));
      if (d == 2) {
        assertSame(space.gradient(i), dofs, basis.derivative(i));
      }
    }
    for (int f = 0; d == 2 && f < cell.count(1); f++) {
      Polytope edge = cell.facets().get(f);
      assertThat(space.normalTrace(f).numRows).isEqualTo(5);
      assertSame(space.trace(f), dofs, basis.moments(edge, 5));
      assertSame(
          space.normalTrace(f), dofs, basis.restrict(basis.derivative(edge.normal(0)), edge, 4));
    }
  }

  @Test
  void hessiansOfHighDegreeVanishOnlyOnAffineFunctions() {
    VirtualSpace space = VirtualSpace.on(PENTAGON, Layouts.paper(2, 2), 2);
    assertThat(nullity(space.build())).isEqualTo(15 - 3);
    assertThat(nullity(space.hessianDegree(4).build())).isEqualTo(3);
  }

  private static int nullity(LocalSpace space) {
    DMatrixRMaj all =
        CommonOps_DDRM.concatRowsMulti(
            space.hessian(0, 0), space.hessian(0, 1), space.hessian(1, 1));
    return all.numCols - MatrixFeatures_DDRM.rank(all, 1e-9);
  }

  @Test
  void aReplacedProjectorIsNotTakenForTheClosedForm() {
    LocalSpace space =
        VirtualSpace.on(PENTAGON, Layouts.paper(2, 2), 2)
            .projector(VirtualSpaceTest::leastSquares)
            .build();
    assertThat(space.projectsByVertexMeans()).isFalse();
    assertThat(space.projection().data)
        .containsExactly(leastSquares(space).data)
        .isNotEqualTo(space.value().data);
    assertThatThrownBy(
            () ->
                VirtualSpace.on(PENTAGON, Layouts.paper(2, 2), 2)
                    .projector(LocalSpace::basisDofs)
                    .build())
        .hasMessageContaining("the projector is 15 by 6");
  }

  private static DMatrixRMaj leastSquares(LocalSpace space) {
    DMatrixRMaj inverse = space.projection().createLike();
    CommonOps_DDRM.pinv(space.basisDofs(), inverse);
    return inverse;
  }

  @Test
  void namesWhatIsMissing() {
    assertThatThrownBy(() -> VirtualSpace.on(PYRAMID, Layouts.paper(3, 3), 5).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("edges lack the moments of ∂v/∂n1 of degrees 1 to 2")
        .hasMessageContaining("faces lack the moments of v of degrees 0 to 1")
        .hasMessageContaining(
            "cells lack the moments of v of degrees 0 to 1, which the projected Hessian needs");
    DofLayout mixed =
        DofLayout.builder(2).atVertices().atVertices(0).atVertices(1).atVertices(0, 1).build();
    assertThatThrownBy(() -> VirtualSpace.on(PENTAGON, mixed, 2).build())
        .hasMessageContaining("vertices lack ∂²v/∂x∂x; vertices lack ∂²v/∂y∂y");
  }
}
