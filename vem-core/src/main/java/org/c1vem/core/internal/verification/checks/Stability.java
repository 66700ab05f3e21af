package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The algebra of the stabilisation on one cell. */
public final class Stability {
  /** A smaller share of the largest eigenvalue or singular value counts as zero. */
  private static final double ZERO = 1e-11;

  private Stability() {}

  /**
   * s(v − Π*v, v − Π*v) vanishes on P_m, and with the projected Hessian it controls every function
   * that is not affine.
   */
  public static CheckResult kernel(ScaledSpace s) {
    TrackedMatrix dofs = s.dofsOfPolynomials(s.order);
    CheckResult onPolynomials =
        s.tolerance.equal(
            "on polynomials of degree "
                + s.order
                + ", v − Π*v from projection() and basisDofs() is",
            s.remainder(dofs),
            TrackedMatrix.zero(s.size, dofs.columns()),
            TrackedMatrix.largest(dofs.value()));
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
    if (s.rank() > dofs.columns() && s.rank() <= Math.min(s.size, projection.numRows)) {
      range = Spectra.range(projection, (int) s.rank());
      DMatrixRMaj reached =
          s.dofsOfPolynomials(s.basis.degree())
              .times(TrackedMatrix.of(range).withRows(s.basis.size()))
              .value();
      onRange =
          hessianKernel(
              s,
              reached,
              "projection() goes above degree " + s.order + ", where no stabilisation acts");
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
    return CheckResult.atLeast(
            "on the functions v − Π*v, the least eigenvalue of the stabilization's matrix(), scaled by its diagonal, is",
            values[0],
            least)
        .because(
            "it is not positive on "
                + missed
                + " of their "
                + values.length
                + " dimensions, so a term is missing or has the wrong sign");
  }

  /** Returns the eigenvalues of s on the functions v − Π*v, which are the kernel of Π*. */
  private static double[] onRemainders(ScaledSpace s, DMatrixRMaj projection) {
    DMatrixRMaj form = s.stabilization().value();
    double natural = Math.pow(s.cell.diameter(), s.dimension - 4);
    // With a unit diagonal, short edges and thin cells do not pass for a kernel.
    double[] scales = new double[s.size];
    Arrays.setAll(
        scales, i -> Math.sqrt(form.get(i, i) > ZERO * natural ? form.get(i, i) : natural));
    CommonOps_DDRM.divideRows(scales, form);
    CommonOps_DDRM.divideCols(form, scales);
    CommonOps_DDRM.divideCols(projection, scales);
    DMatrixRMaj remainders = Spectra.kernel(projection);
    return Spectra.eigenvalues(
        CommonOps_DDRM.multTransA(remainders, CommonOps_DDRM.mult(form, remainders, null), null));
  }

  /** Among some functions (columns) that span P_1 and more, the Hessian vanishes on P_1 only. */
  private static CheckResult hessianKernel(ScaledSpace s, DMatrixRMaj functions, String reason) {
    List<TrackedMatrix> entries = new ArrayList<>();
    for (int n = 0; n < s.dimension * s.dimension; n++) {
      entries.add(s.hessian(n / s.dimension, n % s.dimension));
    }
    double[] values =
        Spectra.singularValues(
            CommonOps_DDRM.mult(TrackedMatrix.stacked(entries).value(), functions, null));
    double largest = values[values.length - 1];
    long unseen =
        Arrays.stream(values).filter(v -> !(v >= ZERO * largest)).count() - s.dimension - 1;
    String start = reason + "; the ";
    return CheckResult.atMost(
            start + "relative size of hessian() on P_1 is", values[s.dimension] / largest, ZERO)
        .and(
            CheckResult.atLeast(
                    start + "least relative singular value of hessian() beyond P_1 is",
                    values[s.dimension + 1] / largest,
                    ZERO)
                .because(
                    "it vanishes on "
                        + unseen
                        + " more dimensions, so it needs a higher degree or a stabilisation"));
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
    CheckResult worst =
        CheckResult.atMost(
            "the stabilization's matrix() differs from its transpose by", skew, 1e-10);
    for (int i = 0; i < s.dimension; i++) {
      for (int j = 0; j < i; j++) {
        worst =
            worst.and(
                s.tolerance.equal(
                    "hessian(" + i + ", " + j + ") differs from hessian(" + j + ", " + i + ") by",
                    s.hessian(i, j),
                    s.hessian(j, i),
                    s.slope * s.slope));
      }
    }
    return worst;
  }
}
