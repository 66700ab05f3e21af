package org.c1vem.solvers.internal.iteration;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Singularity;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** Solves with the first of several candidates that works, and throws if none does. */
public final class CheckedFactorization extends AbstractFactorization {
  /** The vectors that a solve may hold at once. */
  public static final int VECTORS = 2 * Gmres.RESTART + 12;

  /** Here the bound κu on the effect of rounding, for the unit round-off u, reaches 1%. */
  private static final double ILL_CONDITIONED = 1e14;

  private final Iterator<Candidate> candidates;

  private final Consumer<String> warnings;
  private @Nullable Factors factors;
  private int iterations;
  private double condition;

  /**
   * A factorisation to try. It gives nothing if the matrix has none of its kind, and is left once a
   * solve would take more GMRES iterations than these.
   */
  public record Candidate(Supplier<Optional<Factors>> factor, int iterations) {}

  private CheckedFactorization(
      ScaledMatrix matrix, List<Candidate> candidates, Consumer<String> warnings) {
    super(matrix);
    this.candidates = candidates.iterator();

    this.warnings = warnings;
  }

  /** Factors a matrix, or returns nothing if no candidate shows it to be nonsingular. */
  public static Optional<LinearSolver.Factorization> of(
      ScaledMatrix matrix, List<Candidate> candidates, Consumer<String> warnings) {
    CheckedFactorization result = new CheckedFactorization(matrix, candidates, warnings);
    return result.advance() ? Optional.of(result) : Optional.empty();
  }

  /** Returns the fault to throw for a matrix that has no usable factors. */
  public static ComputationException singular() {
    return new ComputationException(Singularity.MESSAGE);
  }

  /** Frees the present factors, and moves on to the next that show the matrix to be nonsingular. */
  private boolean advance() {
    release();
    while (factors == null && candidates.hasNext()) {
      Candidate candidate = candidates.next();
      iterations = candidate.iterations();
      factors = candidate.factor().get().orElse(null);
      condition = Double.POSITIVE_INFINITY;
      try {
        if (factors != null) {
          condition =
              ConditionEstimate.estimate(new IterativeRefinement(matrix, factors, iterations));
        }
      } finally {
        if (condition >= Singularity.CONDITION) {
          release();
        }
      }
      if (factors != null && condition > ILL_CONDITIONED) {
        warnings.accept(
            "the scaled linear system has a condition number of about "
                + Messages.number(condition, 1)
                + ", so rounding may spoil the solution");
      }
    }
    return factors != null;
  }

  @Override
  protected double[] solveNormalized(double[] rightHandSide, double tolerance) {
    double[] b = Vectors.product(matrix.scale, rightHandSide);
    for (; factors != null; advance()) {
      Optional<double[]> x =
          new IterativeRefinement(matrix, factors, iterations).solve(b, condition, tolerance);
      if (x.isPresent()
          && matrix.norm * Vectors.norm(x.get()) < Singularity.CONDITION * Vectors.norm(b)) {
        return Vectors.product(matrix.scale, x.get());
      }
    }
    throw new ComputationException(
        "the linear solve did not reach a backward error at round-off: the matrix is nearly"
            + " singular, or its elimination is unstable");
  }

  @Override
  protected void release() {
    if (factors != null) {
      factors.close();
      factors = null;
    }
  }
}
