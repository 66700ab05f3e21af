package org.c1vem.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class PolynomialBasisTest {
  @Test
  void isOrthonormalAtDegreeTwelveOnATurnedSliverFarAway() {
    Polytope sliver =
        Polytope.polygon(new double[][] {{1e5, 1e5}, {1e5 + 1, 1e5 + 1}, {1e5 + 0.3, 1e5 + 0.301}});
    QuadratureRule rule = sliver.exactRule(27);
    DMatrixRMaj values = sliver.orthonormalBasis(12).values(rule);
    DMatrixRMaj weighted = values.copy();
    CommonOps_DDRM.multRows(Vectors.times(1 / sliver.measure(), rule.weights), weighted);
    assertThat(
            MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.multTransA(values, weighted, null), 1e-8))
        .isTrue();
  }

  @Test
  void isLegendresOnAnEdge() {
    double[] values =
        Polytope.entity(new double[] {1, 2}, new double[] {-1, 2})
            .orthonormalBasis(2)
            .values(new double[] {0.5, 2});
    assertThat(values)
        .containsExactly(new double[] {1, Math.sqrt(3) / 2, -Math.sqrt(5) / 8}, within(1e-14));
  }

  @Test
  void differentiatesInEitherBasis() {
    Polytope cell = Polytope.polygon(new double[][] {{0, 0}, {2, 0.5}, {1, 1}, {0.5, 2}});
    for (PolynomialBasis basis :
        new PolynomialBasis[] {cell.orthonormalBasis(5), PolynomialBasis.monomials(cell, 5)}) {
      double[] p = basis.coefficients(x -> Math.pow(x[0], 3) * x[1] * x[1] - x[1]);
      DMatrixRMaj mixed =
          basis.differentiate(basis.differentiate(DMatrixRMaj.wrap(p.length, 1, p), 0), 1);
      assertThat(mixed.numRows).isEqualTo(10);
      assertThat(Vectors.dot(mixed.data, basis.values(new double[] {0.7, 0.4})))
          .isCloseTo(6 * 0.49 * 0.4, within(1e-8));
    }
  }
}
