package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The algebra of the stabilisation on one cell. */
public final class Stability {
  /** A smaller share of the largest eigenvalue or singular value counts as zero. */
  private static final double ZERO = 1e-11;

  private Stability() {}

  /** s(v − Π*v, v − Π*v) vanishes on P_m, and is positive elsewhere. */
  public static Finding kernel(Specimen s) {
    Inexact dofs = s.dofsOfPolynomials(s.order);
    Finding onPolynomials =
        s.tolerance.equal(
            "on polynomials of degree " + s.order + ", v − Π*v is",
            s.remainder(dofs),
            Inexact.zero(s.size, dofs.columns()),
            Inexact.largest(dofs.value()));
    if (!onPolynomials.passed()) {
      return onPolynomials;
    }
    if (s.isFiniteElement()) {
      return hessianKernel(s);
    }
    Inexact projection = s.projection();
    Inexact lowDegree = projection.withRows(dofs.columns());
    Finding range =
        s.tolerance.equal(
            "Π* is not the identity, and its part above degree " + s.order + " is",
            projection,
            lowDegree,
            0);
    return range.passed() ? positiveOnRemainders(s, lowDegree.value()) : range;
  }

  /** The functions v − Π*v are the kernel of Π*, so s must be definite there. */
  private static Finding positiveOnRemainders(Specimen s, DMatrixRMaj projection) {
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
    double[] values =
        Spectra.eigenvalues(
            CommonOps_DDRM.multTransA(
                remainders, CommonOps_DDRM.mult(form, remainders, null), null));
    double least = ZERO * Math.max(1, values[values.length - 1]);
    long missed = Arrays.stream(values).filter(value -> !(value >= least)).count();
    return Finding.atLeast(
            "on the functions v − Π*v, the least eigenvalue of s, scaled by its diagonal, is",
            values[0],
            least)
        .because(
            "s is not positive on "
                + missed
                + " of their "
                + values.length
                + " dimensions, so a term is missing or has the wrong sign");
  }

  private static Finding hessianKernel(Specimen s) {
    int rows = s.basis.size();
    DMatrixRMaj stacked = new DMatrixRMaj(s.dimension * s.dimension * rows, s.size);
    for (int n = 0; n < s.dimension * s.dimension; n++) {
      CommonOps_DDRM.insert(
          s.hessian(n / s.dimension, n % s.dimension).value(), stacked, n * rows, 0);
    }
    double[] values = Spectra.singularValues(stacked);
    double largest = values[s.size - 1];
    String start = "Π* is the identity, so no stabilisation is needed; the Hessian's ";
    return Finding.atMost(start + "relative size on P_1 is", values[s.dimension] / largest, ZERO)
        .and(
            Finding.atLeast(
                start + "least relative singular value beyond P_1 is",
                values[s.dimension + 1] / largest,
                ZERO));
  }

  /** The stabilisation's matrix and the projected Hessian are symmetric. */
  public static Finding symmetry(Specimen s) {
    DMatrixRMaj form = s.stabilization().value();
    double skew = 0;
    for (int i = 0; i < s.size; i++) {
      for (int j = 0; j < i; j++) {
        double gap = Math.abs(form.get(i, j) - form.get(j, i));
        double scale = Math.sqrt(Math.abs(form.get(i, i) * form.get(j, j)));
        skew = Math.max(skew, gap == 0 ? 0 : gap / scale);
      }
    }
    Finding worst = Finding.atMost("s(u, v) differs from s(v, u) by", skew, 1e-10);
    for (int i = 0; i < s.dimension; i++) {
      for (int j = 0; j < i; j++) {
        worst =
            worst.and(
                s.tolerance.equal(
                    "hessian(" + i + ", " + j + ") differs from its transpose by",
                    s.hessian(i, j),
                    s.hessian(j, i),
                    s.slope * s.slope));
      }
    }
    return worst;
  }
}
