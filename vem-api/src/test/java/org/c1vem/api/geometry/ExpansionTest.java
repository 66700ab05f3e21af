package org.c1vem.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ExpansionTest {
  private static final int[][] PRISM = {
    {0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}
  };

  private static Polytope triangle(double width) {
    return Polytope.polygon(new double[][] {{5, 5}, {6, 6}, {5.3, 5.3 + width}});
  }

  private static Polytope prism(double warp) {
    return Polytope.polyhedron(
        new double[][] {
          {0, 0, 0},
          {1, 0.25, 0},
          {0.25, 1, 0.5},
          {0.25, 0, 1},
          {1.25, 0.25 + warp, 1},
          {0.5, 1, 1.5}
        },
        PRISM);
  }

  @Test
  void servesStoutCellsAndLeavesThinOnesToArnoldi() {
    assertThat(Expansion.of(triangle(1), 5)).isNotNull();
    assertThat(Expansion.of(prism(0), 3)).isNotNull();
    assertThat(Expansion.of(triangle(1e-4), 2)).isNull();
  }

  @Test
  void isOrthonormalAndHasTheMomentsThatQuadratureGives() {
    Polytope dart = Polytope.polygon(new double[][] {{0, 0}, {1, 2}, {2, 0}, {1, 1.2}});
    for (Polytope cell :
        List.of(triangle(1), triangle(0.1), triangle(0.01), dart, prism(0), prism(0.05))) {
      for (int degree = 1; degree <= 5; degree++) {
        PolynomialBasis basis = cell.orthonormalBasis(degree);
        for (int k = 1; k <= cell.dimension(); k++) {
          for (Polytope entity : cell.entities(k)) {
            QuadratureRule rule = entity.exactRule(2 * degree);
            DMatrixRMaj tests = entity.orthonormalBasis(degree).values(rule);
            CommonOps_DDRM.multRows(Vectors.times(1 / entity.measure(), rule.weights), tests);
            DMatrixRMaj expected = CommonOps_DDRM.multTransA(tests, basis.values(rule), null);
            DMatrixRMaj error =
                CommonOps_DDRM.subtract(basis.moments(entity, degree), expected, null);
            assertThat(CommonOps_DDRM.elementMaxAbs(error))
                .as("degree %d on %s", degree, entity)
                .isLessThan(1e-11);
          }
        }
      }
    }
  }
}
