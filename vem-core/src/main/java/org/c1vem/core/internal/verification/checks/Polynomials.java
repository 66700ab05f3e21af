package org.c1vem.core.internal.verification.checks;

import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What a local space must do with polynomials. */
public final class Polynomials {
  private static final double INDEPENDENT = 1e-9;

  private Polynomials() {}

  /** No polynomial of degree m but 0 has all its degrees of freedom zero. */
  public static CheckResult unisolvence(ScaledSpace s) {
    DMatrixRMaj dofs = s.dofsOfPolynomials(s.order).value();
    // Slopes across a thin cell are large, and would hide the other rows.
    double[] lengths = new double[s.size];
    for (int i = 0; i < s.size; i++) {
      lengths[i] = Math.max(1, Vectors.norm(CommonOps_DDRM.extractRow(dofs, i, null).data));
    }
    CommonOps_DDRM.divideRows(lengths, dofs);
    double[] values = Spectra.singularValues(dofs);
    return CheckResult.atLeast(
            "the least singular value of the "
                + s.size
                + " degrees of freedom on the "
                + dofs.numCols
                + " polynomials is",
            values[0],
            INDEPENDENT)
        .because("those of layout() do not tell all polynomials of degree " + s.order + " apart");
  }

  /** Every operator is exact on P_m. */
  public static CheckResult consistency(ScaledSpace s) {
    PolynomialBasis basis = s.cell.orthonormalBasis(s.order);
    TrackedMatrix dofs = s.dofsOfPolynomials(s.order);
    TrackedMatrix identity = TrackedMatrix.of(CommonOps_DDRM.identity(basis.size()));
    CheckResult worst =
        s.tolerance
            .equal(
                "basisDofs() differs from the layout's by",
                s.inUnits(s.space.basisDofs()),
                s.dofsOfOwnBasis(),
                1)
            .and(exact(s, "projection()", s.projection().times(dofs), identity, 0))
            .and(exact(s, "value()", s.value().times(dofs), identity, 0));
    for (int i = 0; i < s.dimension; i++) {
      TrackedMatrix first = TrackedMatrix.of(basis.derivative(i));
      worst = worst.and(exact(s, "gradient(" + i + ")", s.gradient(i).times(dofs), first, 1));
      for (int j = 0; j < s.dimension; j++) {
        TrackedMatrix second = TrackedMatrix.of(basis.derivative(j)).times(first);
        String name = "hessian(" + i + ", " + j + ")";
        worst = worst.and(exact(s, name, s.hessian(i, j).times(dofs), second, 2));
      }
    }
    for (int f = 0; f < s.cell.facets().size(); f++) {
      Polytope side = s.cell.facets().get(f);
      TrackedMatrix trace = s.trace(f).times(dofs);
      TrackedMatrix normal = s.normalTrace(f).times(dofs);
      TrackedMatrix onSide = TrackedMatrix.of(basis.moments(side, s.order));
      TrackedMatrix across = onSide.times(TrackedMatrix.of(basis.derivative(side.normal(0))));
      worst =
          worst
              .and(exact(s, "trace(" + f + ")", trace, onSide, 0))
              .and(exact(s, "normalTrace(" + f + ")", normal, across, 1));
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

  private static CheckResult exact(
      ScaledSpace s,
      String operator,
      TrackedMatrix actual,
      TrackedMatrix expected,
      int derivatives) {
    return s.tolerance.equal(
        operator + " misses polynomials of degree " + s.order + " by",
        actual,
        expected,
        Math.pow(s.slope, derivatives));
  }
}
