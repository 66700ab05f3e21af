package org.c1vem.spaces.internal;

import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Round-off on thin cells, and warped faces, keep a cell's operators from being exact on P_m. This
 * subtracts each one's error on Π²_m v, which changes nothing on an exact cell.
 */
final class Exactness {
  /** The largest entry of Π²_m(basis) − I that round-off is allowed to leave. */
  private static final double LARGEST_DEFECT = 1e-3;

  /** Below this defect E, the inverse of I − E is I + E to round-off. */
  private static final double SMALL_DEFECT = 1e-9;

  /**
   * A defect that is harmless from degree 2 on. On P₁ it is not: there it counts h⁻² times, against
   * the Hessian.
   */
  private static final double HARMLESS = 2e-13;

  final DMatrixRMaj projection;
  private final PolynomialBasis basis;
  private final int order;
  private final DMatrixRMaj basisDofs;

  /** The number of leading polynomials on which errors are subtracted. */
  private final int corrected;

  Exactness(PolynomialBasis basis, int order, DMatrixRMaj basisDofs, DMatrixRMaj elliptic) {
    this.basis = basis;
    this.order = order;
    this.basisDofs = basisDofs;
    corrected = sampleDefect(elliptic) <= HARMLESS ? size(1) : elliptic.numRows;
    projection = exactProjection(elliptic);
  }

  /** Returns the projector's error on one polynomial, whose coefficients follow no pattern. */
  private double sampleDefect(DMatrixRMaj elliptic) {
    DMatrixRMaj sample = new DMatrixRMaj(elliptic.numRows, 1);
    for (int i = 0; i < sample.numRows; i++) {
      sample.data[i] = 1 + ((i + 1) * 0x9E3779B9) * 0x1p-32;
    }
    DMatrixRMaj dofs = Products.times(basisDofs, basisDofs.numRows, sample);
    Products.add(sample, -1, elliptic, dofs, dofs.numRows);
    return largest(sample);
  }

  private DMatrixRMaj exactProjection(DMatrixRMaj elliptic) {
    int size = elliptic.numRows;
    DMatrixRMaj error = CommonOps_DDRM.identity(size, corrected);
    Products.add(error, -1, elliptic, basisDofs, basisDofs.numRows);
    double defect = largest(error);
    if (!(defect <= LARGEST_DEFECT)
        && !(RecursiveSpace.warp(basis.polytope()) > 1e-12 && defect < 0.5)) {
      throw new ComputationException(
          "the cell is too thin or too warped for order "
              + order
              + ": its projector misses polynomials by "
              + Messages.number(defect, 2));
    }
    if (defect < SMALL_DEFECT || corrected < size) {
      DMatrixRMaj exact = elliptic.copy();
      Products.add(exact, 1, error, elliptic, corrected);
      return exact;
    }
    DMatrixRMaj image = CommonOps_DDRM.subtract(CommonOps_DDRM.identity(size), error, null);
    CommonOps_DDRM.invert(image);
    return Products.times(image, size, elliptic);
  }

  DMatrixRMaj correctValue(DMatrixRMaj operator) {
    correct(operator, CommonOps_DDRM.identity(operator.numRows, corrected));
    return operator;
  }

  DMatrixRMaj[] correctGradient(DMatrixRMaj[] operators) {
    for (int i = 0; i < operators.length; i++) {
      DMatrixRMaj first = Dense.columns(basis.derivative(i), 0, corrected);
      correct(operators[i], Dense.rows(first, operators[i].numRows));
    }
    return operators;
  }

  void correctHessian(DMatrixRMaj[][] operators) {
    for (int i = 0; i < operators.length; i++) {
      for (int j = 0; j <= i; j++) {
        DMatrixRMaj second = new DMatrixRMaj(operators[i][j].numRows, corrected);
        Products.addUpper(second, 1, basis.derivative(j), basis.derivative(i), size(order - 1));
        correct(operators[i][j], second);
      }
    }
  }

  /** Takes what the operator should give on the polynomials, and overwrites that with its error. */
  private void correct(DMatrixRMaj operator, DMatrixRMaj onBasis) {
    Products.add(onBasis, -1, operator, basisDofs, basisDofs.numRows);
    Products.add(operator, 1, onBasis, projection, corrected);
  }

  private int size(int degree) {
    return PolynomialBasis.size(basis.polytope().dimension(), degree);
  }

  /** Is NaN if an entry is. */
  private static double largest(DMatrixRMaj matrix) {
    double largest = 0;
    for (double entry : matrix.data) {
      largest = Math.abs(entry) > largest || Double.isNaN(entry) ? Math.abs(entry) : largest;
    }
    return largest;
  }
}
