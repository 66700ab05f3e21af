package org.c1vem.solvers.internal.iteration;

import java.util.Optional;
import java.util.SplittableRandom;
import org.c1vem.support.internal.math.Vectors;

/**
 * Estimates the condition number by inverse iteration. A singular matrix has solutions with a tiny
 * backward error too, so only this keeps it from returning a plausible vector.
 */
final class Conditioning {
  /** From here on, rounding the entries may change the solution entirely. */
  static final double SINGULAR = 1e15;

  /** One step falls short of the condition number by a factor t with probability about 1/t. */
  private static final double CLEARLY_REGULAR = 1e11;

  /** Single precision cannot tell a matrix from a singular one beyond this. */
  private static final double SINGLE_LIMIT = 1e8;

  private Conditioning() {}

  /** Returns the estimate, or infinity if these factors cannot show that the matrix is regular. */
  static double estimate(Refinement solver) {
    double[] start = new SplittableRandom(1).doubles(solver.matrix().scale.length, -1, 1).toArray();
    boolean single = solver.factors().fidelity() == Factors.Fidelity.SINGLE_PRECISION;
    Optional<double[]> first = invert(solver, start);
    double estimate = size(solver, first);
    if (estimate == Double.POSITIVE_INFINITY || (estimate < CLEARLY_REGULAR && !single)) {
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

  private static double size(Refinement solver, Optional<double[]> solution) {
    double size = solution.isEmpty() ? Double.NaN : Vectors.norm(solution.get());
    return Double.isFinite(size) ? solver.matrix().norm * size : Double.POSITIVE_INFINITY;
  }

  private static Optional<double[]> invert(Refinement solver, double[] b) {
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
   * Returns whether the softest mode x of the factors, LUx = b, has its energy in the matrix too.
   */
  private static boolean agree(Refinement solver, double[] b, double[] x) {
    double[] product = new double[x.length];
    solver.matrix().multiply(x, product);
    return Vectors.dot(x, product) > 0.5 * Vectors.dot(x, b);
  }
}
