package org.c1vem.solvers.internal.iteration;

import java.util.Optional;
import java.util.SplittableRandom;
import org.c1vem.support.internal.math.Vectors;

/**
 * Estimates the condition number by inverse iteration. A singular matrix has solutions with a tiny
 * backward error too, so only this keeps it from returning a plausible vector.
 */
final class ConditionEstimate {

  /**
   * One step falls short of κ by a factor t with probability about 1/t, so below this it misses a
   * singular matrix about once in 10⁴.
   */
  private static final double CLEARLY_NONSINGULAR = 1e11;

  /** Here κu is 6 in single precision, which cannot then tell a matrix from a singular one. */
  private static final double SINGLE_LIMIT = 1e8;

  private ConditionEstimate() {}

  /**
   * Returns the estimate, or infinity if these factors cannot show the matrix to be nonsingular.
   */
  static double estimate(IterativeRefinement solver) {
    double[] start = new SplittableRandom(1).doubles(solver.matrix().scale.length, -1, 1).toArray();
    boolean single = solver.factors().fidelity() == Factors.Fidelity.SINGLE_PRECISION;
    Optional<double[]> first = invert(solver, start);
    double estimate = size(solver, first);
    if (estimate == Double.POSITIVE_INFINITY || (estimate < CLEARLY_NONSINGULAR && !single)) {
      return estimate;
    }
    double[] direction = Vectors.unit(first.orElseThrow());
    Optional<double[]> second = invert(solver, direction);
    estimate = size(solver, second);
    if (single && !(estimate < SINGLE_LIMIT && agree(solver, direction, second.orElseThrow()))) {
      return Double.POSITIVE_INFINITY;
    }
    return estimate;
  }

  private static double size(IterativeRefinement solver, Optional<double[]> solution) {
    double size = solution.isEmpty() ? Double.NaN : Vectors.norm(solution.get());
    return Double.isFinite(size) ? solver.matrix().norm * size : Double.POSITIVE_INFINITY;
  }

  private static Optional<double[]> invert(IterativeRefinement solver, double[] b) {
    if (solver.factors().fidelity() == Factors.Fidelity.PERTURBED_PIVOTS) {
      return solver.solve(b, 1, 0);
    }
    double[] y = new double[b.length];
    double[] x = new double[b.length];
    solver.factors().forward(b, y);
    solver.factors().backward(y, x);
    return Optional.of(x);
  }

  /**
   * Returns whether xᵀAx is over half of xᵀLUx = xᵀb, for the lowest mode x of the factors. The
   * ratio is 1 for exact factors, and 0 for a null vector of A.
   */
  private static boolean agree(IterativeRefinement solver, double[] b, double[] x) {
    double[] product = new double[x.length];
    solver.matrix().multiply(x, product);
    return Vectors.dot(x, product) > 0.5 * Vectors.dot(x, b);
  }
}
