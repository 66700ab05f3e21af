package org.c1vem.core.internal.assembly;

import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** A local space as seen on one facet: its operators are polynomials there. */
final class SideSpace extends ForwardingLocalSpace {
  private final PolynomialBasis basis;
  private final DMatrixRMaj trace;
  private final DMatrixRMaj[] gradient;
  private final DMatrixRMaj[][] hessian;

  SideSpace(LocalSpace space, int facet) {
    super(space);
    Polytope side = space.cell().facets().get(facet);
    int d = side.ambientDimension();
    trace = space.trace(facet);
    DMatrixRMaj normalTrace = space.normalTrace(facet);
    int degree = CellOperators.degree(side, Math.max(trace.numRows, normalTrace.numRows));
    basis = side.orthonormalBasis(degree);
    gradient = new DMatrixRMaj[d];
    hessian = new DMatrixRMaj[d][d];
    for (int i = 0; i < d; i++) {
      gradient[i] =
          Products.times(
              basis.derivative(Vectors.across(side.normal(0), Vectors.axis(d, i))),
              basis.size(),
              trace);
      CellTerms.addLeading(gradient[i], side.normal(0)[i], normalTrace);
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = space.basis().restrict(space.hessian(i, j), side, degree);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  @Override
  public PolynomialBasis basis() {
    return basis;
  }

  @Override
  public DMatrixRMaj value() {
    return trace;
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return gradient[i];
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return hessian[i][j];
  }
}
