package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.PluginContracts;
import org.c1vem.core.internal.verification.analysis.Spectra;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What a local space must do with polynomials. */
public final class PolynomialChecks {
  /** Between round-off and the least singular value of the paper's layout, measured at 0.07. */
  private static final double INDEPENDENT = 1e-9;

  private record Identity(
      String name, int derivatives, TrackedMatrix operator, TrackedMatrix onBasis) {}

  private PolynomialChecks() {}

  /** No polynomial of degree m but 0 has all its degrees of freedom zero. */
  public static CheckResult unisolvence(ScaledSpace s) {
    DMatrixRMaj dofs = s.dofsOfPolynomials(s.order).value();
    // Slopes across a thin cell are large, and would hide the other rows.
    double[] lengths =
        Vectors.of(
            s.size, i -> Math.max(1, Vectors.norm(CommonOps_DDRM.extractRow(dofs, i, null).data)));
    CommonOps_DDRM.divideRows(lengths, dofs);
    double[] values = Spectra.singularValues(dofs);
    String what = "the least singular value of the %s degrees of freedom on the %s polynomials is";
    return CheckResult.atLeast(what.formatted(s.size, dofs.numCols), values[0], INDEPENDENT)
        .because("those of layout() do not tell all polynomials of degree " + s.order + " apart");
  }

  /** Every operator is exact on P_m, and was so before any correction as far as the cell allows. */
  public static CheckResult consistency(ScaledSpace s) {
    LocalSpace before = PluginContracts.call("uncorrected()", s.space::uncorrected);
    if (before.equals(s.space)) {
      return exact(s);
    }
    ScaledSpace uncorrected =
        new ScaledSpace(s.config, s.cell, before, s.tolerance.uncorrected(s.cell));
    return exact(s).and(exact(uncorrected).with(", in uncorrected()"));
  }

  private static CheckResult exact(ScaledSpace s) {
    PolynomialBasis basis = s.cell.orthonormalBasis(s.order);
    TrackedMatrix dofs = s.dofsOfPolynomials(s.order);
    TrackedMatrix identity = TrackedMatrix.of(CommonOps_DDRM.identity(basis.size()));
    List<Identity> all = new ArrayList<>();
    all.add(new Identity("projection()", 0, s.projection(), identity));
    all.add(new Identity("value()", 0, s.value(), identity));
    for (int i = 0; i < s.dimension; i++) {
      TrackedMatrix first = TrackedMatrix.of(basis.derivative(i));
      all.add(new Identity("gradient(" + i + ")", 1, s.gradient(i), first));
      for (int j = 0; j < s.dimension; j++) {
        TrackedMatrix second = TrackedMatrix.of(basis.derivative(j)).times(first);
        all.add(new Identity("hessian(" + i + ", " + j + ")", 2, s.hessian(i, j), second));
      }
    }
    for (int f = 0; f < s.cell.facets().size(); f++) {
      Polytope side = s.cell.facets().get(f);
      TrackedMatrix onSide = TrackedMatrix.of(basis.moments(side, s.order));
      TrackedMatrix across = onSide.times(TrackedMatrix.of(basis.derivative(side.normal(0))));
      all.add(new Identity("trace(" + f + ")", 0, s.trace(f), onSide));
      all.add(new Identity("normalTrace(" + f + ")", 1, s.normalTrace(f), across));
    }
    TrackedMatrix stated = s.inUnits(s.space.basisDofs());
    CheckResult worst =
        s.tolerance.equal(
            "basisDofs() differs from the layout's by", stated, s.dofsOfOwnBasis(), 1);
    for (Identity one : all) {
      String what = one.name + " misses polynomials of degree " + s.order + " by";
      double unit = Math.pow(s.slope, one.derivatives);
      worst = worst.and(s.tolerance.equal(what, one.operator.times(dofs), one.onBasis, unit));
    }
    return worst;
  }

  /** Π* Π* = Π*, on all of the local space. */
  public static CheckResult idempotence(ScaledSpace s) {
    TrackedMatrix once = s.projection();
    TrackedMatrix dofs = s.dofsOfPolynomials(s.basis.degree());
    TrackedMatrix twice = once.times(dofs).times(once.withRows(s.basis.size()));
    return s.tolerance.equal("for projection(), Π*Π* differs from Π* by", twice, once, 0);
  }
}
