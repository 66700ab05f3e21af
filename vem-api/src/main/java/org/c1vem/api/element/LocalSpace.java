package org.c1vem.api.element;

import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The local space V_h,K, known through the polynomials that its degrees of freedom determine.
 *
 * <p>Each operator is a matrix with one column per degree of freedom, in the order of {@link
 * DofLayout}. Its rows are coefficients in {@link #basis()}; an operator of lower degree has only
 * the leading rows. Callers do not change the matrices.
 *
 * <p>The defaults suit a finite element, whose functions are polynomials and whose {@link
 * #projection()} returns them whole. A virtual element overrides them.
 */
public interface LocalSpace {
  /** Returns the cell K. */
  Polytope cell();

  /** Returns the consistency order m. */
  int order();

  /** Returns the degrees of freedom. */
  DofLayout layout();

  /** Returns the polynomials on the cell in which the operators are written, of degree ≥ m. */
  PolynomialBasis basis();

  /** Returns the degrees of freedom (rows) of the functions of the basis (columns). */
  default DMatrixRMaj basisDofs() {
    return layout().dofsOf(basis());
  }

  /** Returns the projector Π*_m, whose norm in H²(K) is the paper's c_π. */
  DMatrixRMaj projection();

  /** Returns the L² projection Π⁰_m v. */
  default DMatrixRMaj value() {
    return projection();
  }

  /** Returns the L² projection Π⁰_{m−1} ∂_i v. */
  default DMatrixRMaj gradient(int i) {
    return basis().differentiate(projection(), i);
  }

  /** Returns the L² projection Π⁰_{m−2} ∂_i ∂_j v. */
  default DMatrixRMaj hessian(int i, int j) {
    return basis().differentiate(basis().differentiate(projection(), i), j);
  }

  /**
   * Returns v on one of the cell's facets, or its L² projection there, in the facet's {@link
   * Polytope#orthonormalBasis}. The number of rows tells the degree: on an edge that of v itself,
   * and on a face m or more.
   */
  default DMatrixRMaj trace(int facet) {
    return basis().restrict(projection(), cell().facets().get(facet), basis().degree());
  }

  /**
   * As {@link #trace}, for the derivative along the facet's own {@code normal(0)}, with m − 1 for
   * m.
   */
  default DMatrixRMaj normalTrace(int facet) {
    Polytope side = cell().facets().get(facet);
    DMatrixRMaj slope = CommonOps_DDRM.mult(basis().derivative(side.normal(0)), projection(), null);
    return basis().restrict(slope, side, basis().degree() - 1);
  }

  /**
   * Returns true for the paper's space at order 2: its degrees of freedom are each vertex's value
   * and gradient, and Π*v has the mean Hessian of v and the vertex means of both. A stabilisation
   * may then use a closed form. {@link ForwardingLocalSpace} does not pass this on.
   */
  default boolean projectsByVertexMeans() {
    return false;
  }

  /**
   * Returns the space as it was before its operators were corrected to be exact on P_m. Such a
   * correction hides faults, so the check of polynomial consistency also runs on this space. The
   * default, this space itself, says that nothing was corrected.
   */
  default LocalSpace uncorrected() {
    return this;
  }
}
