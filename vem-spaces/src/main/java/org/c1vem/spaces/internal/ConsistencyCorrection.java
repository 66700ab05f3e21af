package org.c1vem.spaces.internal;

import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Round-off on thin cells, and warped faces, keep a cell's operators from being exact on P_m. This
 * subtracts each one's error on Π²_m v, which changes nothing on an exact cell. An error that the
 * cell's {@link Conditioning} does not explain is a fault, and is refused.
 */
final class ConsistencyCorrection {
  /** The largest entry of E = I − Π²_m(basis) from round-off. Free: it leaves three digits. */
  private static final double LARGEST_DEFECT = 1e-3;

  /**
   * The same on a warped cell, whose E is no noise. Free, below the 1 that makes I − E singular.
   */
  private static final double LARGEST_WARPED_DEFECT = 0.5;

  /** Below this E² is under ε, so the inverse of I − E is I + E. */
  private static final double SMALL_DEFECT = 1e-9;

  /**
   * A defect that is left from degree 2 on: regular cells were measured below it up to order 4. On
   * P₁ it is not left, since there it counts h⁻² times, against the Hessian.
   */
  private static final double HARMLESS = 2e-13;

  final DMatrixRMaj projection;
  private final PolynomialBasis basis;
  private final SpaceDefinition definition;
  private final DMatrixRMaj basisDofs;

  /** The number of leading polynomials on which errors are subtracted. */
  private final int corrected;

  ConsistencyCorrection(
      PolynomialBasis basis,
      SpaceDefinition definition,
      DMatrixRMaj basisDofs,
      DMatrixRMaj elliptic) {
    this.basis = basis;
    this.definition = definition;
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
    return Matrices.largest(sample);
  }

  private DMatrixRMaj exactProjection(DMatrixRMaj elliptic) {
    int size = elliptic.numRows;
    DMatrixRMaj error = CommonOps_DDRM.identity(size, corrected);
    Products.add(error, -1, elliptic, basisDofs, basisDofs.numRows);
    double defect = Matrices.largest(error);
    requireExplained("projection()", defect, 0);
    // A warp of 10⁻¹² is ten times what the closed form of order 2 takes for planar.
    if (!(defect <= LARGEST_DEFECT)
        && !(Conditioning.warp(basis.polytope()) > 1e-12 && defect < LARGEST_WARPED_DEFECT)) {
      throw new ComputationException(
          "the cell is too thin or too warped for order %s: its projector misses polynomials by %s"
              .formatted(definition.order(), Messages.number(defect, 2)));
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
    correct("value()", 0, operator, CommonOps_DDRM.identity(operator.numRows, corrected));
    return operator;
  }

  DMatrixRMaj[] correctGradient(DMatrixRMaj[] operators) {
    for (int i = 0; i < operators.length; i++) {
      DMatrixRMaj first =
          CommonOps_DDRM.extract(basis.derivative(i), 0, operators[i].numRows, 0, corrected);
      correct("gradient()", 1, operators[i], first);
    }
    return operators;
  }

  void correctHessian(DMatrixRMaj[][] operators) {
    for (int i = 0; i < operators.length; i++) {
      for (int j = 0; j <= i; j++) {
        DMatrixRMaj second = new DMatrixRMaj(operators[i][j].numRows, corrected);
        Products.addUpper(
            second, 1, basis.derivative(j), basis.derivative(i), size(definition.order() - 1));
        correct("hessian()", 2, operators[i][j], second);
      }
    }
  }

  /** Takes what the operator should give on the polynomials, and overwrites that with its error. */
  private void correct(String name, int derivatives, DMatrixRMaj operator, DMatrixRMaj onBasis) {
    Products.add(onBasis, -1, operator, basisDofs, basisDofs.numRows);
    requireExplained(name, Matrices.largest(onBasis), derivatives);
    Products.add(operator, 1, onBasis, projection, corrected);
  }

  /** Judges an error relative to the size of so many derivatives, each of which is above 1/h. */
  private void requireExplained(String name, double error, int derivatives) {
    Polytope cell = basis.polytope();
    if (error * Math.pow(cell.diameter(), derivatives) <= Conditioning.LEAST) {
      return;
    }
    double slope = 0;
    for (int i = 0; i < cell.dimension(); i++) {
      slope = Math.max(slope, Matrices.largest(basis.derivative(i)));
    }
    double defect = error / Math.pow(slope, derivatives);
    double explained = Conditioning.explainedDefect(cell, definition);
    if (defect > explained) {
      throw new ComputationException(
          "%s misses polynomials of degree %s by %s, but round-off and warped faces explain only %s on this cell"
              .formatted(
                  name,
                  definition.order(),
                  Messages.number(defect, 2),
                  Messages.number(explained, 2)));
    }
  }

  private int size(int degree) {
    return PolynomialBasis.size(basis.polytope().dimension(), degree);
  }
}
