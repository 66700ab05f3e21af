package org.c1vem.solvers.internal.iteration;

import static org.c1vem.solvers.internal.iteration.AbstractFactorization.ACCEPTED;
import static org.c1vem.solvers.internal.iteration.AbstractFactorization.TARGET;

import java.util.Optional;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Vectors;

/**
 * Iterative refinement with GMRES for each correction (GMRES-IR). It asks for a small backward
 * error and for a small energy of the error, since the first alone leaves smooth errors unseen.
 *
 * @param iterations the number of GMRES iterations after which a solve is given up
 */
record IterativeRefinement(ScaledMatrix matrix, Factors factors, int iterations) {

  /** What one cycle can gain before rounding shows: 17 unit round-offs of single precision. */
  private static final double CYCLE_REDUCTION = 1e-6;

  /**
   * Returns the solution, or nothing if the factors do not lead to one.
   *
   * @param condition the condition number, or an underestimate
   * @param tolerance a reduction of the error's energy that is enough, or 0 to go on to round-off
   */
  Optional<double[]> solve(double[] b, double condition, double tolerance) {
    Gmres gmres = new Gmres(matrix, factors, iterations);
    double[] x = new double[b.length];
    double[] residual = new double[b.length];
    double energy = gmres.start(b);
    if (tolerance >= CYCLE_REDUCTION) {
      boolean reached = gmres.correct(x, tolerance, tolerance) <= tolerance;
      return reached ? Optional.of(x) : solve(b, condition, 0);
    }
    // Merely rounding a smooth solution changes it by ε√κ in the energy norm.
    double goal = energy * Math.min(1e-11, Math.max(1e-14, 1e-16 * Math.sqrt(condition)));
    double error = TARGET;
    double lowestEnergy = Double.POSITIVE_INFINITY;
    double lowestError = Double.POSITIVE_INFINITY;
    // The energy predicts the backward error only roughly, so a cycle aims below the target.
    double margin = 0.15;
    while (true) {
      double wanted = Math.min(goal / energy, margin * TARGET / Math.max(error, TARGET));
      double reduction = gmres.correct(x, Math.max(wanted, CYCLE_REDUCTION), wanted);
      if (Double.isNaN(reduction)) {
        return Optional.empty();
      }
      error = backwardError(x, b, residual);
      boolean stagnates = !(energy < 0.5 * lowestEnergy) && !(error < 0.5 * lowestError);
      if (stagnates || (error <= TARGET && energy * reduction <= goal)) {
        return error <= ACCEPTED && reduction <= 0.3 ? Optional.of(x) : Optional.empty();
      }
      // From here on the energy is that of rounding errors, and says little of the backward error.
      margin = energy * reduction <= goal ? 0.005 : margin;
      lowestEnergy = Math.min(lowestEnergy, energy);
      lowestError = Math.min(lowestError, error);
      energy = gmres.start(residual);
    }
  }

  private double backwardError(double[] x, double[] b, double[] residual) {
    matrix.multiply(x, residual);
    for (int i = 0; i < b.length; i++) {
      residual[i] = b[i] - residual[i];
    }
    return Vectors.maxNorm(residual) / (matrix.norm * Vectors.maxNorm(x) + Vectors.maxNorm(b));
  }
}
