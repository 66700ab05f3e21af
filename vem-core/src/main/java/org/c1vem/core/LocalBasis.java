package org.c1vem.core;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.verification.analysis.CellAnalysis;
import org.c1vem.core.internal.wiring.Configuration;

/**
 * The basis functions of a scheme's element on one cell, and the spectra of its local matrices. A
 * spectrum is in increasing order, and free of the cell's size: each derivative among the degrees
 * of freedom is multiplied by h, and the matrix by h^(4−d).
 */
public final class LocalBasis {
  private final CellAnalysis analysis;
  private final DofLayout layout;
  private final int size;

  private LocalBasis(Configuration config, Polytope cell) {
    analysis = new CellAnalysis(config, cell);
    layout = config.layout();
    size = layout.size(cell);
  }

  /** Builds the local space on a polygon or polyhedron. */
  public static LocalBasis of(Scheme scheme, Polytope cell) {
    return new LocalBasis(scheme.wiring().config(cell.ambientDimension()), cell);
  }

  /** Returns the degrees of freedom, which number the functions. */
  public DofLayout layout() {
    return layout;
  }

  /**
   * Returns the function that has one degree of freedom equal to 1, and the others 0. It is for
   * points of the cell, and one thread. Virtual functions are resolved at the first call, as for
   * {@link ElementConstants} but only well enough to draw.
   *
   * @throws org.c1vem.api.ComputationException if the functions cannot be resolved on this cell
   */
  public ToDoubleFunction<double[]> function(int dof) {
    return analysis.function(Objects.checkIndex(dof, size));
  }

  /** Returns the eigenvalues of (Π⁰∇²u, Π⁰∇²v). */
  public double[] consistencySpectrum() {
    return analysis.spectrum(1, 0);
  }

  /** Returns the eigenvalues of s(u − Π*u, v − Π*v), at the scheme's β. */
  public double[] stabilizationSpectrum() {
    return analysis.spectrum(0, 1);
  }

  /** Returns the eigenvalues of the sum of the two. Only the affine functions should give zero. */
  public double[] spectrum() {
    return analysis.spectrum(1, 1);
  }
}
