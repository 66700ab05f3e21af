package org.c1vem.api.element;

import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/**
 * A space that passes every call to another, so that a variant overrides only what differs. The
 * other space does not see the overrides: a new {@link #projection()} leaves {@link #value()} as it
 * was. Its matrices are shared, so change only copies of them.
 */
public abstract class ForwardingLocalSpace implements LocalSpace {
  private final LocalSpace delegate;

  /** Forwards to the given space. */
  protected ForwardingLocalSpace(LocalSpace delegate) {
    this.delegate = delegate;
  }

  @Override
  public Polytope cell() {
    return delegate.cell();
  }

  @Override
  public int order() {
    return delegate.order();
  }

  @Override
  public DofLayout layout() {
    return delegate.layout();
  }

  @Override
  public PolynomialBasis basis() {
    return delegate.basis();
  }

  @Override
  public DMatrixRMaj basisDofs() {
    return delegate.basisDofs();
  }

  @Override
  public DMatrixRMaj projection() {
    return delegate.projection();
  }

  @Override
  public DMatrixRMaj value() {
    return delegate.value();
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return delegate.gradient(i);
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return delegate.hessian(i, j);
  }

  @Override
  public DMatrixRMaj trace(int facet) {
    return delegate.trace(facet);
  }

  @Override
  public DMatrixRMaj normalTrace(int facet) {
    return delegate.normalTrace(facet);
  }

  /** Passes on the other space's uncorrected operators, if it has corrected any. */
  @Override
  public LocalSpace uncorrected() {
    LocalSpace before = delegate.uncorrected();
    return before.equals(delegate) ? this : before;
  }
}
