package org.c1vem.spaces.internal;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.machine.Lazy;
import org.ejml.data.DMatrixRMaj;

/** A virtual space on a polygon or polyhedron, by recursion over its edges and faces. */
public final class RecursiveSpace extends DefinedSpace {

  private final PolynomialBasis basis;

  private final DMatrixRMaj basisDofs;
  private final DMatrixRMaj projection;
  private final DMatrixRMaj[][] hessian;

  // A form with no lower-order terms never asks for these.
  private final Supplier<DMatrixRMaj> value;
  private final Supplier<DMatrixRMaj[]> gradient;

  /** The host keeps many spaces, and this is much of their size, so it is made again if need be. */
  private volatile WeakReference<Projectors> intermediates;

  public RecursiveSpace(Polytope cell, SpaceDefinition definition, boolean corrected) {
    super(cell, definition, corrected);
    definition.moments().requireEnoughFor(definition.order());

    Projectors projectors = Projectors.of(cell, definition);
    intermediates = new WeakReference<>(projectors);
    basis = projectors.parts().basis;

    basisDofs = layout().dofsOf(basis);
    hessian = projectors.hessian();
    if (corrected) {
      var correction =
          new ConsistencyCorrection(basis, definition, basisDofs, projectors.elliptic());
      projection = correction.projection;
      correction.correctHessian(hessian);
      value = new Lazy<>(() -> correction.correctValue(projectors().value()));
      gradient = new Lazy<>(() -> correction.correctGradient(projectors().gradient()));
    } else {
      projection = projectors.elliptic();
      value = new Lazy<>(projectors::value);
      gradient = new Lazy<>(projectors::gradient);
    }
  }

  @Override
  public LocalSpace uncorrected() {
    return corrected ? new RecursiveSpace(cell, definition, false) : this;
  }

  private Projectors projectors() {
    Projectors known = intermediates.get();
    if (known == null) {
      known = Projectors.of(cell, definition);
      intermediates = new WeakReference<>(known);
    }
    return known;
  }

  @Override
  public PolynomialBasis basis() {
    return basis;
  }

  @Override
  public DMatrixRMaj basisDofs() {
    return basisDofs;
  }

  @Override
  public DMatrixRMaj projection() {
    return projection;
  }

  @Override
  public DMatrixRMaj value() {
    return value.get();
  }

  @Override
  public DMatrixRMaj gradient(int i) {
    return gradient.get()[i];
  }

  @Override
  public DMatrixRMaj hessian(int i, int j) {
    return hessian[i][j];
  }

  @Override
  EntityMaps maps(int facet) {
    return projectors().parts().facets.get(facet);
  }
}
