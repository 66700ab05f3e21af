package org.c1vem.solvers.internal.multilevel;

import java.util.Arrays;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.LinearSolver.Factorization;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.MultifrontalAnalysis;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * What the multilevel solver keeps for all matrices of one pattern: the slabs and the coarse
 * levels.
 */
public final class MultilevelAnalysis implements LinearSolver.Analysis {
  private static final int SHARED_ENTRIES = 100_000;

  /** A whole solve seldom takes more steps than this unless the matrix is nearly indefinite. */
  private static final int SUSPECT_STEPS = 70;

  /**
   * The system is stiffer than its model on rougher functions, where a full correction overshoots.
   */
  private static final double DAMPING = 0.6;

  private static final double SECOND_ORDER_DAMPING = 0.5;

  /** The vectors that a solve holds at once. */
  static final int VECTORS = 2 * ConjugateDirections.REMEMBERED + 14;

  private final SystemStructure structure;
  private final BlockPattern pattern;
  private final Slabs slabs;
  private final int threads;
  private final @Nullable Correction correction;
  private @Nullable MultifrontalAnalysis direct;
  private boolean givenUp;
  private volatile boolean slow;
  private volatile int lastSteps;

  /** The auxiliary space's K⁻¹ and M. */
  private record Correction(Transfer transfer, Inverse poisson, double @Nullable [] mass) {
    Inverse scaledBy(double factor) {
      return (b, workers) -> {
        double[] x = poisson.apply(Vectors.times(factor, b), workers);
        double[] weights = mass;
        if (weights == null) {
          return x;
        }
        Arrays.setAll(x, i -> weights[i] * x[i]);
        return poisson.apply(x, workers);
      };
    }
  }

  MultilevelAnalysis(SystemStructure structure) {
    this.structure = structure;
    if (!structure.options().isEmpty()) {
      throw new InvalidInputException(
          "the solver multilevel has no options, but was given '"
              + structure.options().get(0)
              + "'");
    }
    threads = structure.pattern().nz_length < SHARED_ENTRIES ? 1 : structure.threads();
    pattern = new BlockPattern(structure);
    Memory.require(
        "a multilevel solve for " + pattern.unknowns() + " unknowns",
        14.0 * pattern.entries() + 8.0 * VECTORS * pattern.unknowns(),
        0,
        InvalidInputException::new);
    slabs = Slabs.of(pattern, structure.dimension(), structure.coordinates());
    try (Workers workers = workers()) {
      correction =
          structure
              .auxiliarySpace()
              .flatMap(
                  space ->
                      Multigrid.of(space.stiffness(), workers)
                          .map(
                              poisson ->
                                  new Correction(
                                      new Transfer(space.restrictions()),
                                      poisson,
                                      space.mass().orElse(null))))
              .orElse(null);
    }
  }

  Workers workers() {
    return new Workers(threads);
  }

  /** Returns how many steps cost about as much as a factorisation would. */
  int mostSteps() {
    return (int)
        Math.min(1000, 150 + (structure.dimension() == 3 ? pattern.unknowns() / 500.0 : 0));
  }

  /** Takes the steps of a solve, and by what factor they lowered the error. */
  void record(int steps, double fall) {
    slow |= steps * Math.log(Iterated.FALL) < SUSPECT_STEPS * Math.log(fall);
    lastSteps = steps;
  }

  /**
   * Returns the steps of the last solve, and 0 if it took the factorisation. For tests and
   * benchmarks.
   */
  public int lastSteps() {
    return lastSteps;
  }

  @Override
  public Factorization factor(DMatrixSparseCSC matrix) {
    if (!givenUp) {
      try (Workers workers = workers()) {
        ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, workers);
        Optional<Cycle> cycle = cycle(matrix, workers);
        if (cycle.isPresent()) {
          return new Iterated(scaled, cycle.get(), this, cycle.get()::close);
        }
      }
    }
    return fallBack(matrix);
  }

  /** A system with no auxiliary space but one smooth vector is itself of second order. */
  private Optional<Cycle> cycle(DMatrixSparseCSC matrix, Workers workers) {
    Correction known = correction;
    if (known == null) {
      return structure.dimension() == 3 && structure.nearNullSpace().size() == 1
          ? Multigrid.cycle(structure, pattern, slabs, matrix, workers)
          : Optional.empty();
    }
    return Sweeps.of(pattern, slabs, matrix, workers)
        .map(
            sweeps ->
                new Cycle(
                    sweeps, known.transfer, known.scaledBy(factorFor(known, sweeps, workers)), 1));
  }

  /** The form may be any multiple of its model, which the energy of a smooth function tells. */
  private double factorFor(Correction known, Sweeps sweeps, Workers workers) {
    double[] load = new double[known.transfer.restrictions().get(0).numRows];
    Arrays.fill(load, 1);
    double[] weighted = known.mass == null ? load : known.mass;
    double[] smooth = known.scaledBy(1).apply(weighted, workers);
    double[] z = known.transfer.prolong(smooth, workers);
    double[] r = new double[z.length];
    sweeps.subtractProduct(z, r, workers);
    double factor = -Vectors.dot(smooth, weighted) / Vectors.dot(z, r);
    return (known.mass == null ? SECOND_ORDER_DAMPING : DAMPING)
        * (factor > 0 && Double.isFinite(factor) ? factor : 1);
  }

  synchronized Factorization fallBack(DMatrixSparseCSC matrix) {
    givenUp = true;
    lastSteps = 0;
    try {
      return direct().factor(matrix);
    } catch (InvalidInputException tooLarge) {
      throw new ComputationException(
          "the multilevel solver converges too slowly here, as it does on very thin cells, under strong anisotropy or with beta below its critical value; and "
              + tooLarge.getMessage(),
          tooLarge);
    }
  }

  private synchronized MultifrontalAnalysis direct() {
    if (direct == null) {
      direct = new MultifrontalSolver().analyze(structure);
    }
    return direct;
  }

  @Override
  public Optional<Factorization> factorSymmetricPart(DMatrixSparseCSC matrix) {
    return direct().factorSymmetricPart(matrix);
  }

  /**
   * The iteration may converge on an indefinite matrix, but slowly. Only then is a factorisation
   * asked.
   */
  @Override
  public boolean foundIndefinite(DMatrixSparseCSC matrix) {
    if (givenUp || !slow) {
      return givenUp && direct().foundIndefinite(matrix);
    }
    try {
      Optional<Factorization> factors = factorSymmetricPart(matrix);
      factors.ifPresent(Factorization::close);
      return factors.isEmpty();
    } catch (InvalidInputException tooLarge) {
      return false;
    }
  }

  @Override
  public void close() {
    if (correction != null) {
      correction.poisson.close();
    }
  }
}
