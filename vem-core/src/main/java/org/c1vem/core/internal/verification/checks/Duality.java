package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;

/** The function that the operators describe has the degrees of freedom that it was made from. */
public final class Duality {
  private Duality() {}

  public static CheckResult check(ScaledSpace s) {
    Functionals layout = new Functionals(s);
    CheckResult worst =
        CheckResult.pass("the layout has no degree of freedom that an operator shows")
            .and(moments(s, "value()", s.value(), layout.moments(s.dimension, 0, 0), 0));
    for (int f = 0; f < s.cell.facets().size(); f++) {
      for (int across = 0; across <= 1; across++) {
        String name = (across == 0 ? "trace(" : "normalTrace(") + f + ")";
        TrackedMatrix trace = across == 0 ? s.trace(f) : s.normalTrace(f);
        worst =
            worst.and(moments(s, name, trace, layout.moments(s.dimension - 1, f, across), across));
        // On a face the trace is only a projection, which need not have v's vertex values.
        if (s.dimension == 2) {
          worst = worst.and(atEnds(layout, name, trace, s.cell.facets().get(f), across));
        }
      }
    }
    return worst;
  }

  private static CheckResult moments(
      ScaledSpace s, String name, TrackedMatrix operator, TrackedMatrix dofs, int derivatives) {
    // A projection may stop below the highest moment.
    int rows = Math.min(dofs.rows(), operator.rows());
    return rows == 0
        ? CheckResult.NONE
        : s.tolerance.equal(
            "the moments of " + name + " differ from the degrees of freedom in layout() by",
            operator.withRows(rows),
            dofs.withRows(rows),
            Math.max(Math.pow(s.slope, derivatives), TrackedMatrix.largest(operator.value())));
  }

  private static CheckResult atEnds(
      Functionals layout, String name, TrackedMatrix trace, Polytope edge, int across) {
    ScaledSpace s = layout.s();
    PolynomialBasis basis = edge.orthonormalBasis(trace.rows() - 1);
    CheckResult worst = CheckResult.NONE;
    for (int vertex : layout.ends(edge)) {
      for (int along = 0; along + across <= 2; along++) {
        List<double[]> directions = new ArrayList<>(Collections.nCopies(along, edge.tangent(0)));
        directions.addAll(Collections.nCopies(across, edge.normal(0)));
        Optional<TrackedMatrix> given = layout.atVertex(vertex, directions);
        if (given.isPresent()) {
          String what = List.of("the value", "the slope", "the second derivative").get(along);
          worst =
              worst.and(
                  s.tolerance.equal(
                      what
                          + " of "
                          + name
                          + " at vertex "
                          + vertex
                          + " differs from the degrees of freedom in layout() by",
                      layout.evaluation(basis, vertex, along).times(trace),
                      given.get(),
                      TrackedMatrix.largest(trace.value()) / Math.pow(edge.measure(), along)));
        }
      }
    }
    return worst;
  }
}
