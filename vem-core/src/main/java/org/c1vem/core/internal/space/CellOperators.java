package org.c1vem.core.internal.space;

import java.util.Arrays;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A local space with its stabilisation: all that a cell's forms need besides the coefficients. */
public final class CellOperators {
  private final LocalSpace space;

  private final int size;

  private final Stabilization stabilization;
  private final boolean closedForm;

  /** Immutable, so a race between threads only repeats the work. */
  private @Nullable RemainderForm remainders;

  private double @Nullable [] stabilized;

  public CellOperators(LocalSpace space, Stabilization stabilization) {
    this.space = space;
    this.stabilization = stabilization;
    size = space.layout().size(space.cell());
    closedForm = stabilization.hasClosedForm(space);
    // Built at once, so that a plugin's fault is reported with the cell.
    remainders = closedForm ? null : newRemainders();
  }

  public LocalSpace space() {
    return space;
  }

  /** Returns the number of degrees of freedom. */
  public int size() {
    return size;
  }

  public RemainderForm remainders() {
    RemainderForm known = remainders;
    if (known == null) {
      known = newRemainders();
      remainders = known;
    }
    return known;
  }

  private RemainderForm newRemainders() {
    return new RemainderForm(space, PluginContracts.stabilization(stabilization, space, size));
  }

  /** Returns a new matrix of factor · s(u − Π*u, v − Π*v). */
  public double[] stabilized(double factor) {
    if (stabilized != null) {
      return Vectors.times(factor, stabilized);
    }
    return closedForm
        ? PluginContracts.onRemainders(stabilization, space, factor, size).data
        : remainders().matrix(factor);
  }

  /** Makes {@link #stabilized} cheap, for a space that many cells will share. */
  CellOperators remembering() {
    stabilized = stabilized(1);
    return this;
  }

  /** Returns the coefficients of Π*u. */
  public double[] project(double[] u) {
    return Products.times(space.projection(), u);
  }

  /** Returns the basis's values at a rule on a cell, of which the space's cell is a translate. */
  public DMatrixRMaj basisValues(Polytope cell, QuadratureRule rule) {
    return space.basis().values(onOwnCell(cell, rule));
  }

  /** Moves a rule from a cell to the translate that the space is on. */
  public QuadratureRule onOwnCell(Polytope cell, QuadratureRule rule) {
    return cell.equals(space.cell()) ? rule : rule.moved(cell.vertex(0), space.cell().vertex(0));
  }

  /** As {@link #basisValues}, for the functions that the scheme's projections need. */
  public DMatrixRMaj formValues(Polytope cell, QuadratureRule rule, boolean lowerOrder) {
    return lowerOrder ? basisValues(cell, rule) : leadingValues(cell, rule, 1);
  }

  /** As {@link #basisValues}, for the functions that the Hessians need, and at least so many. */
  public DMatrixRMaj leadingValues(Polytope cell, QuadratureRule rule, int least) {
    int count = least;
    for (int i = 0; i < cell.dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        count = Math.max(count, space.hessian(i, j).numRows);
      }
    }
    if (count > 1) {
      return space.basis().values(onOwnCell(cell, rule), degree(cell, count));
    }
    DMatrixRMaj ones = new DMatrixRMaj(rule.size(), 1);
    Arrays.fill(ones.data, 1);
    return ones;
  }

  /** Returns m − 2 for a virtual element; a finite element's Hessians may have a higher degree. */
  public int hessianDegree() {
    return degree(space.cell(), space.hessian(0, 0).numRows);
  }

  /** Returns the degree of a polynomial with so many coefficients. */
  public static int degree(Polytope on, int coefficients) {
    int degree = 0;
    for (int size = 1; size < coefficients; size = PolynomialBasis.size(on.dimension(), degree)) {
      degree++;
    }
    return degree;
  }
}
