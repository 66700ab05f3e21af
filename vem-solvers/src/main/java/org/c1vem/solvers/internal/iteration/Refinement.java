package org.c1vem.solvers.internal.iteration;

import java.util.Optional;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * Solves a scaled system to round-off, judged by true residuals. The backward error is taken row by
 * row, |b − Ax|ᵢ / (|A||x| + |b|)ᵢ, so that the small cells of a graded mesh count in full.
 *
 * @param iterations the number of GMRES iterations after which a solve is given up
 */
record Refinement(ScaledMatrix matrix, Factors factors, int iterations, Workers workers) {
  /** The backward error at which the iteration stops. */
  private static final double TARGET = 1e-15;

  /** The largest normwise backward error that is accepted when the iteration stagnates. */
  private static final double ACCEPTED = 1e-14;

  /** The reduction of the error's energy. A small residual alone leaves smooth errors unseen. */
  private static final double REDUCTION = 1e-13;

  /** Rows in which the solution vanishes are measured against this share of its largest entry. */
  private static final double FLOOR = 1e-8;

  /** Returns the solution, or nothing if the factors do not lead to one. */
  Optional<double[]> solve(double[] b) {
    Gmres gmres = new Gmres(matrix, factors, iterations, workers);
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] sizes = new double[b.length];
    double reduced = 1;
    double previous = Double.POSITIVE_INFINITY;
    double tolerance = REDUCTION;
    while (true) {
      double reduction = gmres.correct(x, residual, tolerance);
      if (Double.isNaN(reduction)) {
        return Optional.empty();
      }
      reduced *= reduction;
      matrix.multiply(x, residual, workers);
      matrix.multiplyMagnitudes(x, sizes, workers);
      double size = matrix.norm * ScaledMatrix.largest(x) + ScaledMatrix.largest(b);
      double error = 0;
      for (int i = 0; i < b.length; i++) {
        residual[i] = b[i] - residual[i];
        error = Math.max(error, Math.abs(residual[i]) / (sizes[i] + Math.abs(b[i]) + FLOOR * size));
      }
      boolean stagnant = !(error < 0.5 * previous) && reduction <= tolerance;
      if (stagnant || (error <= TARGET && reduced <= REDUCTION)) {
        boolean accurate = ScaledMatrix.largest(residual) <= ACCEPTED * size;
        return accurate && Double.isFinite(size) ? Optional.of(x) : Optional.empty();
      }
      previous = error;
      tolerance =
          Math.min(Math.min(0.1, REDUCTION / reduced), Math.max(1e-10, 0.1 * TARGET / error));
    }
  }
}
