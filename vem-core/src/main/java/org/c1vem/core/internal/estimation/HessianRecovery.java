package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.form.Equation;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Patch recovery of ∇²u: one polynomial of degree m − 1 is fitted to the Hessians of a cell and its
 * neighbours, and compared with the cell's own. Unlike the residual, that sees the weak directions
 * of A. A neighbour across a jump in the data is left out.
 */
record HessianRecovery(Mesh mesh, Configuration config, DiscreteFunction function) {

  /** The least relative jump in the data: the geometric mean of 1 and the 1e-6 of smooth data. */
  private static final double JUMP = 1e-3;

  /**
   * A point has its full weight while the mean square of the basis there is below this. At order 4
   * on Voronoi cells the estimate is 1.0, 1.5 and 2.3 times the error with 10, 100 and 1000.
   */
  private static final double NEAR = 100;

  /** Returns the squared distance on the cell. */
  double square(DiscreteFunction.Local u, Equation equation) {
    DMatrixRMaj gap = gap(u, equation);
    return u.cell().measure() * Vectors.dot(gap.data, gap.data);
  }

  /** Returns the same for each entry of the Hessian, by rows. */
  double[] squares(DiscreteFunction.Local u, Equation equation) {
    DMatrixRMaj gap = gap(u, equation);
    double[] squares = new double[gap.numCols];
    for (int n = 0; n < gap.data.length; n++) {
      squares[n % squares.length] += u.cell().measure() * gap.data[n] * gap.data[n];
    }
    return squares;
  }

  /** Returns the fit less the cell's own Hessian, with a column for each entry. */
  private DMatrixRMaj gap(DiscreteFunction.Local u, Equation equation) {
    int d = mesh.dimension();
    PolynomialBasis basis = u.cell().orthonormalBasis(config.order() - 1);
    DMatrixRMaj gram = new DMatrixRMaj(basis.size(), basis.size());
    DMatrixRMaj moments = new DMatrixRMaj(basis.size(), d * d);
    addSamples(u.index(), u.cell(), basis, gram, moments);
    DMatrixRMaj own = moments.createLike();
    CommonOps_DDRM.solve(gram, moments, own);
    int[] sides = mesh.incident(d, u.index(), d - 1);
    for (int f = 0; f < sides.length; f++) {
      int[] cells = mesh.incident(d - 1, sides[f], d);
      if (cells.length == 2) {
        int index = cells[0] + cells[1] - u.index();
        Polytope other = mesh.cell(index);
        double[] point = u.cell().facets().get(f).centroid();
        Jet jet = function.inCell(u.index(), point);
        Coefficients here = near(point, u.index(), u.cell(), equation, jet);
        if (agree(here, near(point, index, other, equation, jet), jet)) {
          addSamples(index, other, basis, gram, moments);
        }
      }
    }
    DMatrixRMaj fit = moments.createLike();
    CommonOps_DDRM.solve(gram, moments, fit);
    return CommonOps_DDRM.subtract(fit, own, null);
  }

  private static Coefficients near(
      double[] point, int index, Polytope cell, Equation equation, Jet u) {
    return equation.at(
        Site.of(index, BoundaryResiduals.inside(point, cell.exactRule(3).point(0))), u);
  }

  /** The scaled A is of size 1. */
  private static boolean agree(Coefficients one, Coefficients other, Jet u) {
    double size = Vectors.sumOfNorms(u.hessian()) + Math.abs(one.f());
    return Math.abs(one.residual(u) - other.residual(u)) <= JUMP * size
        && IntStream.range(0, one.a().length)
            .allMatch(i -> Vectors.distance(one.a()[i], other.a()[i]) <= JUMP);
  }

  /** Adds a cell to the normal equations of the fit. */
  private void addSamples(
      int index, Polytope cell, PolynomialBasis basis, DMatrixRMaj gram, DMatrixRMaj moments) {
    int d = cell.dimension();
    QuadratureRule rule = config.errorQuadrature().rule(cell, 2 * basis.degree());
    DMatrixRMaj polynomials = basis.values(rule);
    DMatrixRMaj hessians = new DMatrixRMaj(rule.size(), d * d);
    double[] weights = new double[rule.size()];
    for (int q = 0; q < weights.length; q++) {
      // Polynomials grow fast away from their cell, and far points would take over the fit.
      double[] row = Arrays.copyOfRange(polynomials.data, q * basis.size(), (q + 1) * basis.size());
      weights[q] = rule.weight(q) * Math.min(1, NEAR * basis.size() / Vectors.dot(row, row));
      double[][] hessian = function.inCell(index, rule.point(q)).hessian();
      for (int i = 0; i < d; i++) {
        System.arraycopy(hessian[i], 0, hessians.data, (q * d + i) * d, d);
      }
    }
    DMatrixRMaj weighted = polynomials.copy();
    CommonOps_DDRM.multRows(weights, weighted);
    CommonOps_DDRM.multAddTransA(weighted, polynomials, gram);
    CommonOps_DDRM.multAddTransA(weighted, hessians, moments);
  }
}
