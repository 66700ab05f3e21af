package org.c1vem.core.internal.verification.checks;

import java.util.List;
import java.util.Optional;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.verification.analysis.DofFunctionals;
import org.c1vem.support.internal.math.Matrices;
import org.ejml.data.DMatrixRMaj;

/** The function that the operators describe has the degrees of freedom that it was made from. */
public final class DofChecks {
  private DofChecks() {}

  public static CheckResult check(ScaledSpace s) {

    CheckResult worst =
        CheckResult.pass("the layout has no degree of freedom that an operator shows")
            .and(moments(s, "value()", s.value(), s.functionals.moments(s.dimension, 0), 0));
    for (int f = 0; f < s.cell.facets().size(); f++) {
      for (int across = 0; across <= 1; across++) {
        String name = (across == 0 ? "trace(" : "normalTrace(") + f + ")";
        TrackedMatrix trace = across == 0 ? s.trace(f) : s.normalTrace(f);
        DMatrixRMaj dofs = s.functionals.moments(s.dimension - 1, f, new int[across]);
        worst = worst.and(moments(s, name, trace, dofs, across));
        // On a face the trace is only a projection, which need not have v's vertex values.
        if (s.dimension == 2) {
          worst = worst.and(atEnds(s, name, trace, s.cell.facets().get(f), across));
        }
      }
    }
    return worst;
  }

  private static CheckResult moments(
      ScaledSpace s, String name, TrackedMatrix operator, DMatrixRMaj dofs, int derivatives) {
    // A projection may stop below the highest moment.
    int rows = Math.min(dofs.numRows, operator.rows());
    return rows == 0
        ? CheckResult.NONE
        : s.tolerance.equal(
            "the moments of " + name + " differ from the degrees of freedom in layout() by",
            operator.withRows(rows),
            s.onDofs("layout()", dofs).withRows(rows),
            Math.max(Math.pow(s.slope, derivatives), Matrices.largest(operator.value())));
  }

  private static CheckResult atEnds(
      ScaledSpace s, String name, TrackedMatrix trace, Polytope edge, int across) {
    PolynomialBasis basis = edge.orthonormalBasis(trace.rows() - 1);
    CheckResult worst = CheckResult.NONE;
    for (int vertex : DofFunctionals.ends(s.cell, edge)) {
      for (int along = 0; along + across <= 2; along++) {
        Optional<DMatrixRMaj> given = s.functionals.atVertex(vertex, edge, along, new int[across]);
        if (given.isPresent()) {
          String what =
              "the %s of %s at vertex %s differs from the degrees of freedom in layout() by"
                  .formatted(
                      List.of("value", "slope", "second derivative").get(along), name, vertex);
          var actual =
              TrackedMatrix.of(s.functionals.evaluation(basis, vertex, along)).times(trace);
          var expected = s.onDofs("layout()", given.get());
          worst =
              worst.and(s.tolerance.equal(what, actual, expected, Matrices.largest(trace.value())));
        }
      }
    }
    return worst;
  }
}
