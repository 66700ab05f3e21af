package org.c1vem.core.internal.estimation;

import org.c1vem.api.element.Quadrature;
import org.c1vem.api.form.Equation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.PolynomialJet;
import org.ejml.data.DMatrixRMaj;

/** The control that is optimal for a discrete solution. */
public final class OptimalControls {
  private OptimalControls() {}

  /** Returns that at a cell's barycentre, or near it if that is outside the cell. */
  public static double[] inCell(
      int index, Equation equation, DiscreteFunction function, Quadrature inside) {
    DiscreteFunction.Local u = function.onCell(index);
    Polytope cell = u.cell();
    double[] centre =
        cell.contains(cell.centroid(), 0) ? cell.centroid() : inside.rule(cell, 1).point(0);
    QuadratureRule point = QuadratureRule.of(new double[][] {centre}, new double[] {1});
    DMatrixRMaj values = u.operators().basisValues(cell, point);
    Jet jet =
        PolynomialJet.projections(u.operators().space(), u.dofs(), equation.hasLowerOrderTerms())
            .at(values, 0);
    return equation.at(Site.of(index, centre), jet).control().clone();
  }
}
