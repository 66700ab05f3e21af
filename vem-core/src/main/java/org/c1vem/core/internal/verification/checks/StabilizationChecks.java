package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import org.c1vem.core.internal.verification.analysis.Spectra;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The algebra of the stabilisation on one cell. */
public final class StabilizationChecks {
  /**
   * A smaller share of the largest eigenvalue or singular value counts as zero. That is 45000 ε;
   * the least eigenvalue of the paper's stabilisation was measured at 0.2.
   */
  private static final double ZERO = 1e-11;

  private StabilizationChecks() {}

  /**
   * s(v − Π*v, v − Π*v) vanishes on P_m, and with the projected Hessian it controls every function
   * that is not affine.
   */
  public static CheckResult kernel(ScaledSpace s) {
    return definite(s).and(ClosedForms.check(s));
  }

  private static CheckResult definite(ScaledSpace s) {
    TrackedMatrix dofs = s.dofsOfPolynomials(s.order);
    String what =
        "on polynomials of degree " + s.order + ", v − Π*v from projection() and basisDofs() is";
    CheckResult onPolynomials =
        s.tolerance.zero(what, s.remainder(dofs), Matrices.largest(dofs.value()));
    if (!onPolynomials.passed()) {
      return onPolynomials;
    }
    DMatrixRMaj all = CommonOps_DDRM.identity(s.size);
    if (s.isFiniteElement()) {
      return hessianKernel(s, all, "Π* is the identity, so no stabilisation acts");
    }
    // Rows that are independent, and span those of Π*.
    DMatrixRMaj projection = s.projection().value();
    DMatrixRMaj range = CommonOps_DDRM.identity(projection.numRows, dofs.columns());
    CheckResult onRange = CheckResult.NONE;
    int rank = Spectra.rank(s.space);
    if (rank > dofs.columns() && rank <= Math.min(s.size, projection.numRows)) {
      range = Spectra.range(projection, rank);
      TrackedMatrix reached = TrackedMatrix.of(range).withRows(s.basis.size());
      String reason = "projection() goes above degree " + s.order + ", where no stabilisation acts";
      onRange =
          hessianKernel(s, s.dofsOfPolynomials(s.basis.degree()).times(reached).value(), reason);
    }
    double[] values = onRemainders(s, CommonOps_DDRM.multTransA(range, projection, null));
    double least = ZERO * Math.max(1, values[values.length - 1]);
    CheckResult positive = positive(values, least);
    if (values[0] < -least) {
      return positive;
    }
    if (!s.config.element().needsStabilization()) {
      return hessianKernel(s, all, "needsStabilization() is false");
    }
    if (positive.passed()) {
      return positive.and(onRange);
    }
    CheckResult alone = hessianKernel(s, all, "the stabilisation is not definite");
    return alone.passed() ? alone : positive;
  }

  private static CheckResult positive(double[] values, double least) {
    long missed = Arrays.stream(values).filter(value -> !(value >= least)).count();
    String what =
        "on the functions v − Π*v, the least eigenvalue of the stabilization's matrix(), scaled by its diagonal, is";
    String cause =
        "it is not positive on %s of their %s dimensions, so a term is missing or has the wrong sign";
    return CheckResult.atLeast(what, values[0], least)
        .because(cause.formatted(missed, values.length));
  }

  /** Returns the eigenvalues of s on the functions v − Π*v, which are the kernel of Π*. */
  private static double[] onRemainders(ScaledSpace s, DMatrixRMaj projection) {
    DMatrixRMaj form = s.stabilization().value();
    double natural = Math.pow(s.cell.diameter(), s.dimension - 4);
    // With a unit diagonal, short edges and thin cells do not pass for a kernel.
    double[] scales =
        Vectors.of(
            s.size, i -> Math.sqrt(form.get(i, i) > ZERO * natural ? form.get(i, i) : natural));
    CommonOps_DDRM.divideRows(scales, form);
    CommonOps_DDRM.divideCols(form, scales);
    CommonOps_DDRM.divideCols(projection, scales);
    DMatrixRMaj remainders = Spectra.kernel(projection);
    return Spectra.eigenvalues(
        CommonOps_DDRM.multTransA(remainders, CommonOps_DDRM.mult(form, remainders, null), null));
  }

  /** Among some functions (columns) that span P_1 and more, the Hessian vanishes on P_1 only. */
  private static CheckResult hessianKernel(ScaledSpace s, DMatrixRMaj functions, String reason) {

    double[] values =
        Spectra.singularValues(CommonOps_DDRM.mult(s.hessians().value(), functions, null));
    double largest = values[values.length - 1];
    long unseen =
        Arrays.stream(values).filter(v -> !(v >= ZERO * largest)).count() - s.dimension - 1;

    String onAffine = reason + "; the relative size of hessian() on P_1 is";
    String beyond = reason + "; the least relative singular value of hessian() beyond P_1 is";
    String cause =
        "it vanishes on %s more dimensions, so it needs a higher degree or a stabilisation";
    CheckResult sees = CheckResult.atLeast(beyond, values[s.dimension + 1] / largest, ZERO);
    return CheckResult.atMost(onAffine, values[s.dimension] / largest, ZERO)
        .and(sees.because(cause.formatted(unseen)));
  }

  /** The stabilisation's matrix and the projected Hessian are symmetric. */
  public static CheckResult symmetry(ScaledSpace s) {
    DMatrixRMaj form = s.stabilization().value();
    double skew = 0;
    for (int i = 0; i < s.size; i++) {
      for (int j = 0; j < i; j++) {
        double gap = Math.abs(form.get(i, j) - form.get(j, i));
        double scale = Math.sqrt(Math.abs(form.get(i, i) * form.get(j, j)));
        skew = Math.max(skew, gap == 0 ? 0 : gap / scale);
      }
    }
    // A sum in another order may differ by round-off, for which this leaves 4 · 10⁵ ε.
    CheckResult worst =
        CheckResult.atMost(
            "the stabilization's matrix() differs from its transpose by", skew, 1e-10);
    for (int i = 0; i < s.dimension; i++) {
      for (int j = 0; j < i; j++) {
        String what = "hessian(%s, %s) differs from hessian(%s, %s) by".formatted(i, j, j, i);
        worst =
            worst.and(s.tolerance.equal(what, s.hessian(i, j), s.hessian(j, i), s.slope * s.slope));
      }
    }
    return worst;
  }
}
