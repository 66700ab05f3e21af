package org.c1vem.solvers.internal.iteration;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** Solves with the first of several attempts that works, and throws if none does. */
public final class CheckedFactorization implements LinearSolver.Factorization {
  /** The vectors that a solve may hold at once. */
  public static final int VECTORS = 2 * Gmres.RESTART + 12;

  private static final double ILL_CONDITIONED = 1e14;

  private final ScaledMatrix matrix;
  private final Iterator<Attempt> attempts;
  private final int threads;
  private final Consumer<String> warnings;
  private @Nullable Factors factors;
  private int iterations;
  private double condition;
  private boolean closed;

  private CheckedFactorization(
      ScaledMatrix matrix, List<Attempt> attempts, int threads, Consumer<String> warnings) {
    this.matrix = matrix;
    this.attempts = attempts.iterator();
    this.threads = threads;
    this.warnings = warnings;
  }

  /** Factors a matrix, or returns nothing if no attempt shows it to be regular. */
  public static Optional<LinearSolver.Factorization> of(
      ScaledMatrix matrix, List<Attempt> attempts, int threads, Consumer<String> warnings) {
    CheckedFactorization result = new CheckedFactorization(matrix, attempts, threads, warnings);
    try (Workers workers = new Workers(threads)) {
      return result.advance(workers) ? Optional.of(result) : Optional.empty();
    }
  }

  /** Returns the fault to throw for a matrix that has no usable factors. */
  public static ComputationException singular() {
    return new ComputationException(
        "the matrix of the linear system is singular, or so nearly singular that double precision"
            + " gives no correct digit");
  }

  /** Frees the present factors, and moves on to the next that show the matrix to be regular. */
  private boolean advance(Workers workers) {
    release();
    while (factors == null && attempts.hasNext()) {
      Attempt attempt = attempts.next();
      iterations = attempt.iterations();
      factors = attempt.factor().apply(workers).orElse(null);
      condition = Double.POSITIVE_INFINITY;
      try {
        if (factors != null) {
          condition = Conditioning.estimate(new Refinement(matrix, factors, iterations, workers));
        }
      } finally {
        if (condition >= Conditioning.SINGULAR) {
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
  public double[] solve(double[] rightHandSide) {
    return approximate(rightHandSide, 0);
  }

  @Override
  public synchronized double[] approximate(double[] rightHandSide, double tolerance) {
    if (closed) {
      throw new IllegalStateException("the factorisation is closed");
    }
    matrix.requireFits(rightHandSide);
    double[] b = scaled(rightHandSide, 0, "right-hand side");
    double size = ScaledMatrix.largest(b);
    if (size == 0) {
      return b;
    }
    // A right-hand side near 1 keeps the squares in the norms from overflowing or vanishing.
    int exponent = Math.getExponent(size);
    b = Vectors.times(Math.scalb(1.0, -exponent), b);
    try (Workers workers = new Workers(threads)) {
      for (; factors != null; advance(workers)) {
        Optional<double[]> x =
            new Refinement(matrix, factors, iterations, workers).solve(b, condition, tolerance);
        if (x.isPresent()
            && matrix.norm * Vectors.norm(x.get()) < Conditioning.SINGULAR * Vectors.norm(b)) {
          return scaled(x.get(), exponent, "solution");
        }
      }
    }
    throw new ComputationException(
        "the linear solve did not reach a backward error at round-off: the matrix is nearly"
            + " singular, or its elimination is unstable");
  }

  private double[] scaled(double[] vector, int exponent, String name) {
    double factor = Math.scalb(1.0, exponent);
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[i] * factor * matrix.scale[i];
    }
    if (!Vectors.isFinite(result)) {
      throw new ComputationException("the " + name + " of the linear system is not finite");
    }
    return result;
  }

  private void release() {
    if (factors != null) {
      factors.close();
      factors = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    release();
  }
}
