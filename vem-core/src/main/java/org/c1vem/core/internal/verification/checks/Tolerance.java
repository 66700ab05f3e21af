package org.c1vem.core.internal.verification.checks;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * How well a cell's identities can hold in floating point.
 *
 * @param noise the relative uncertainty of the data: round-off, that of the coordinates, and warp
 * @param warp the largest distance of a face's vertex from its plane, over the cell's width
 * @param ceiling the largest relative defect that conditioning may excuse
 */
record Tolerance(double noise, double warp, double ceiling) {
  /** No conditioning excuses more. A free choice, below the faults of 10⁻⁴ that tests plant. */
  static final double CEILING = 1e-5;

  /** Measured, like the 20 below: the paper's element uses 2% of a limit at aspect ratios to 30. */
  private static final double ROUND_OFF = 1e-12;

  static Tolerance of(Polytope cell) {
    double width = width(cell);
    double shortest = width;
    double far = 0;
    double warp = 0;
    for (Polytope edge : cell.entities(1)) {
      shortest = Math.min(shortest, edge.measure());
      far = Math.max(far, Vectors.norm(edge.vertex(0)));
    }
    for (int f = 0; cell.dimension() == 3 && f < cell.count(2); f++) {
      Polytope face = cell.facets().get(f);
      for (int v = 1; v < face.count(0); v++) {
        double[] chord = Vectors.minus(face.vertex(v), face.vertex(0));
        warp = Math.max(warp, Math.abs(Vectors.dot(face.normal(0), chord)) / width);
      }
    }
    double coordinates = Math.ulp(far + cell.diameter()) / shortest;
    return new Tolerance(
        ROUND_OFF * cell.diameter() / width + 20 * (coordinates + warp), warp, CEILING);
  }

  /** Returns a tolerance that blames a plugin for nothing that the cell's shape can explain. */
  Tolerance lenient() {
    return new Tolerance(noise, warp, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the tolerance for operators that are not yet corrected. Their round-off goes as the
   * square of the aspect ratio h |∂K| / |K|, which also sees thin arms.
   */
  Tolerance uncorrected(Polytope cell) {
    double boundary = cell.facets().stream().mapToDouble(Polytope::measure).sum();
    double aspect = cell.diameter() * boundary / cell.measure();
    return new Tolerance(noise + ROUND_OFF * aspect * aspect, warp, Double.POSITIVE_INFINITY);
  }

  /** Returns about the cell's least width: a slab of width w has the orthonormal √12 x / w. */
  static double width(Polytope cell) {
    double steepest = 0;
    for (int i = 0; i < cell.ambientDimension(); i++) {
      steepest = Math.max(steepest, Matrices.largest(cell.orthonormalBasis(1).derivative(i)));
    }
    return Math.sqrt(12) / steepest;
  }

  /** Compares two matrices, relative to the larger of them, or to their natural unit if larger. */
  CheckResult equal(String what, TrackedMatrix actual, TrackedMatrix expected, double unit) {
    int rows = Math.max(actual.rows(), expected.rows());
    TrackedMatrix difference = actual.withRows(rows).plus(-1, expected.withRows(rows));
    double scale =
        Math.max(
            unit, Math.max(Matrices.largest(actual.value()), Matrices.largest(expected.value())));
    if (scale == 0) {
      return CheckResult.pass(what + " 0");
    }
    double defect = Matrices.largest(difference.value()) / scale;
    return small(what, defect, Matrices.largest(difference.sensitivity()) / scale);
  }

  CheckResult zero(String what, TrackedMatrix actual, double unit) {
    return equal(what, actual, TrackedMatrix.zero(0, actual.columns()), unit);
  }

  /** Judges a relative defect, of a computation that magnifies the noise by some factor. */
  CheckResult small(String what, double defect, double magnification) {
    double explained = noise * Math.max(1, magnification);
    CheckResult outcome = CheckResult.atMost(what, defect, Math.min(ceiling, explained));
    if (!(defect <= explained)) {
      return outcome;
    }
    // This threshold only chooses the words.
    return outcome.because(
        warp > 1e-10
            ? "the theory needs planar faces, and these are warped by " + Messages.number(warp, 2)
            : "round-off on so ill-shaped a cell can explain this");
  }
}
