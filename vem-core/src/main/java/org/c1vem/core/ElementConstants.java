package org.c1vem.core;

import java.util.List;
import java.util.Optional;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.verification.analysis.CellAnalysis;
import org.c1vem.core.internal.verification.analysis.LocalConstants;
import org.c1vem.core.internal.verification.analysis.LocalConstants.Estimate;

/**
 * The constants of the paper's section 3 on one polygon or polyhedron, at the scheme's β. The
 * virtual functions are resolved more and more finely, as the paper defines them: on each face and
 * in the cell they have the element's traces and L² projections, and the least seminorm.
 *
 * <p>A constant whose error may exceed 10% is not resolved, and is NaN.
 */
public final class ElementConstants {
  /** A free choice: with a larger error not even the first digit is known. */
  private static final double LARGEST_ERROR = 0.1;

  private final List<Estimate> estimates;

  private ElementConstants(List<Estimate> estimates) {
    this.estimates = estimates;
  }

  /**
   * Measures the constants. They are absent for a finite element, whose Π* is the identity and
   * leaves nothing to stabilise.
   *
   * @throws org.c1vem.api.ComputationException if the functions cannot be resolved on this cell
   */
  public static Optional<ElementConstants> of(Scheme scheme, Polytope cell) {
    if (cell.dimension() != cell.ambientDimension()) {
      return Optional.empty();
    }
    CellAnalysis analysis = new CellAnalysis(scheme.wiring().config(cell.dimension()), cell);
    return analysis.isVirtual()
        ? Optional.of(new ElementConstants(LocalConstants.of(analysis)))
        : Optional.empty();
  }

  /**
   * Returns c_π, the norm of Π* in H²(K). That norm mixes derivatives, so it depends on the size.
   */
  public double cPi() {
    return resolved(0);
  }

  /** Returns c_*, the least ratio of s(w, w) to ‖Δw‖², for w = v − Π*v. */
  public double cLower() {
    return resolved(1);
  }

  /** Returns c^*, the largest ratio of s(v − Π*v, v − Π*v) to |v|² in H²(K). */
  public double cUpper() {
    return resolved(2);
  }

  /** Returns the largest estimated relative error of the resolved constants, or NaN if none is. */
  public double accuracy() {
    return estimates.stream()
        .mapToDouble(Estimate::error)
        .filter(error -> error <= LARGEST_ERROR)
        .max()
        .orElse(Double.NaN);
  }

  private double resolved(int constant) {
    Estimate estimate = estimates.get(constant);
    return estimate.error() <= LARGEST_ERROR ? estimate.value() : Double.NaN;
  }
}
