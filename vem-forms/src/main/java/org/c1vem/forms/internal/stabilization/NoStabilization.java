package org.c1vem.forms.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;

/** The zero form, which the host accepts only with an element that says it needs no other. */
public final class NoStabilization extends Labelled implements Stabilization {
  public NoStabilization() {
    super(0, "none", "zero, for elements that need no stabilisation");
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    int size = space.layout().size(space.cell());
    return new DMatrixRMaj(size, size);
  }
}
