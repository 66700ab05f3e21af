package org.c1vem.tck;

import java.util.function.IntUnaryOperator;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A space in which the results of one method are changed. */
final class Mutant extends ForwardingLocalSpace {
  interface Change {
    /** Takes a copy of the right result. */
    DMatrixRMaj of(LocalSpace right, DMatrixRMaj result);
  }

  private final LocalSpace right;
  private final String method;
  private final Change change;

  /** Takes the start of a call, such as "trace" or "hessian(1, 0)". */
  Mutant(LocalSpace right, String method, Change change) {
    super(right);
    this.right = right;
    this.method = method;
    this.change = change;
  }

  /** Adds a multiple of (v − Π*v)'s last degree of freedom to a row, which no polynomial shows. */
  static Change hidden(IntUnaryOperator rowOfRows) {
    return (right, result) -> {
      DMatrixRMaj projection = right.projection();
      DMatrixRMaj dofs = right.basisDofs();
      double size = 1e-4 * CommonOps_DDRM.elementMaxAbs(result);
      int last = result.numCols - 1;
      int row = rowOfRows.applyAsInt(result.numRows);
      result.add(row, last, size);
      for (int i = 0; i <= last; i++) {
        for (int a = 0; a < projection.numRows; a++) {
          result.add(row, i, -size * dofs.get(last, a) * projection.get(a, i));
        }
      }
      return result;
    };
  }

  /** Multiplies the rows above the degree m + offset. */
  static Change scaledAbove(int offset, double factor) {
    return (right, result) -> {
      int degree = right.order() + offset;
      int first = degree < 0 ? 0 : PolynomialBasis.size(right.cell().dimension(), degree);
      for (int i = first * result.numCols; i < result.getNumElements(); i++) {
        result.data[i] *= factor;
      }
      return result;
    };
  }

  private DMatrixRMaj result(String call, DMatrixRMaj result) {
    return call.startsWith(method) ? change.of(right, result.copy()) : result;
  }

  @Override
  public DMatrixRMaj basisDofs() {
    return result("basisDofs()", super.basisDofs());
  }

  @Override
  public DMatrixRMaj projection() {
    return result("projection()", super.projection());
  }

  @Override
  public DMatrixRMaj value() {
    return result("value()", super.value());
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return result("gradient(" + i + ")", super.gradient(i));
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return result("hessian(" + i + ", " + j + ")", super.hessian(i, j));
  }

  @Override
  public DMatrixRMaj trace(int facet) {
    return result("trace(" + facet + ")", super.trace(facet));
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    return result("normalTrace(" + facet + ")", super.normalTrace(facet));
  }
}
