package org.c1vem.core;

import java.util.Optional;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.verification.analysis.LocalConstants;

/**
 * The constants of the paper's section 3 on one polygon, at the scheme's β. The virtual functions
 * are resolved on finer and finer sub-meshes, as the paper defines them: each has the element's
 * traces and its projection Π⁰_m, and the least H² seminorm.
 */
public final class ElementConstants {
  private final LocalConstants measured;

  private ElementConstants(LocalConstants measured) {
    this.measured = measured;
  }

  /**
   * Measures the constants. They are absent on a polyhedron, and for a finite element, whose Π* is
   * the identity and leaves nothing to stabilise.
   */
  public static Optional<ElementConstants> of(Scheme scheme, Polytope cell) {
    return cell.ambientDimension() == 2
        ? LocalConstants.of(scheme.wiring().parts(2), cell).map(ElementConstants::new)
        : Optional.empty();
  }

  /**
   * Returns c_π, the norm of Π* in H²(K). That norm mixes derivatives, so it depends on the size.
   */
  public double cPi() {
    return measured.cPi();
  }

  /** Returns c_*, the least ratio of s(w, w) to ‖Δw‖², for w = v − Π*v. */
  public double cLower() {
    return measured.cLower();
  }

  /** Returns c^*, the largest ratio of s(v − Π*v, v − Π*v) to |v|² in H²(K). */
  public double cUpper() {
    return measured.cUpper();
  }

  /** Returns the largest relative change of a constant between the last two sub-meshes. */
  public double accuracy() {
    return measured.accuracy();
  }
}
