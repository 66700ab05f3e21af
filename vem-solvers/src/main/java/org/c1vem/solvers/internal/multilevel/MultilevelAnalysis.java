package org.c1vem.solvers.internal.multilevel;

import java.util.Arrays;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.LinearSolver.Factorization;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.MultifrontalAnalysis;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.solvers.internal.Options;
import org.c1vem.solvers.internal.iteration.Preconditioner;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** What the multilevel solver keeps for one pattern: the subdomains and the coarse levels. */
public final class MultilevelAnalysis implements LinearSolver.Analysis {
  /** Smaller systems stay on one thread. A free choice, which affects only the speed. */
  private static final int PARALLEL_ENTRIES = 100_000;

  /** More steps suggest an indefinite matrix: those in docs/performance.md take 24 to 54. */
  private static final int SUSPECT_STEPS = 70;

  /**
   * The system is stiffer than its model on rougher functions, where a full correction overshoots.
   * Measured in docs/solvers.md, as is the next.
   */
  private static final double DAMPING = 0.6;

  private static final double SECOND_ORDER_DAMPING = 0.5;

  /** The vectors that a solve holds at once. */
  static final int VECTORS = 2 * FlexibleCg.TRUNCATION + 14;

  private final SystemStructure structure;
  private final BlockPattern pattern;
  private final ColouredSubdomains subdomains;
  private final Parallel parallel;
  private final @Nullable CoarseCorrection correction;
  private @Nullable MultifrontalAnalysis direct;
  private boolean fellBack;
  private volatile boolean slow;
  private volatile int lastSteps;

  /** The auxiliary space's K⁻¹ and M. */
  private record CoarseCorrection(
      Transfer transfer, Preconditioner poisson, double @Nullable [] mass) {
    Preconditioner scaledBy(double factor) {
      return b -> {
        double[] x = poisson.apply(Vectors.times(factor, b));
        double[] weights = mass;
        if (weights == null) {
          return x;
        }
        Arrays.setAll(x, i -> weights[i] * x[i]);
        return poisson.apply(x);
      };
    }
  }

  MultilevelAnalysis(SystemStructure structure) {
    this.structure = structure;
    Options.requireNone("multilevel", structure);
    parallel =
        new Parallel(structure.pattern().nz_length < PARALLEL_ENTRIES ? 1 : structure.threads());
    pattern = new BlockPattern(structure);
    String job = "a multilevel solve for " + pattern.unknowns() + " unknowns";
    double bytes = 14.0 * pattern.entries() + 8.0 * VECTORS * pattern.unknowns();
    Memory.require(job, bytes, 0, InvalidInputException::new);
    subdomains = ColouredSubdomains.of(pattern, structure);
    correction = structure.auxiliarySpace().flatMap(this::correction).orElse(null);
  }

  private Optional<CoarseCorrection> correction(AuxiliarySpace space) {
    Transfer transfer = new Transfer(space.restrictions(), parallel);
    return SmoothedAggregation.of(space.stiffness(), parallel)
        .map(poisson -> new CoarseCorrection(transfer, poisson, space.mass().orElse(null)));
  }

  /** Returns the steps that cost about as much as a factorisation: at least five usual solves. */
  int maxSteps() {
    return (int)
        Math.min(1000, 150 + (structure.dimension() == 3 ? pattern.unknowns() / 500.0 : 0));
  }

  /** Takes the steps of a solve, and by what factor they lowered the error. */
  void record(int steps, double reduction) {
    slow |= steps * Math.log(IterativeSolve.REDUCTION) < SUSPECT_STEPS * Math.log(reduction);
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
    if (!fellBack) {
      ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, parallel);
      Optional<MultigridCycle> cycle = cycle(matrix);
      if (cycle.isPresent()) {
        return new IterativeSolve(scaled, cycle.get(), this);
      }
    }
    return fallBack(matrix);
  }

  /** A system with no auxiliary space but one smooth vector is itself of second order. */
  private Optional<MultigridCycle> cycle(DMatrixSparseCSC matrix) {
    CoarseCorrection known = correction;
    if (known == null) {
      return structure.dimension() == 3 && structure.nearNullSpace().size() == 1
          ? SmoothedAggregation.cycle(structure, pattern, subdomains, matrix, parallel)
          : Optional.empty();
    }
    return BlockGaussSeidel.of(pattern, subdomains, matrix, parallel)
        .map(
            smoother ->
                new MultigridCycle(
                    smoother, known.transfer, known.scaledBy(weight(known, smoother)), 1));
  }

  /** The form may be any multiple of its model, so match their energies on a smooth function. */
  private double weight(CoarseCorrection known, BlockGaussSeidel smoother) {
    int size = known.transfer.restrictions().get(0).numRows;
    double[] weighted = known.mass == null ? Vectors.ones(size) : known.mass;
    double[] smooth = known.scaledBy(1).apply(weighted);
    double[] z = known.transfer.prolong(smooth);
    double[] r = new double[z.length];
    smoother.subtractProduct(z, r);
    double factor = -Vectors.dot(smooth, weighted) / Vectors.dot(z, r);
    return (known.mass == null ? SECOND_ORDER_DAMPING : DAMPING)
        * (factor > 0 && Double.isFinite(factor) ? factor : 1);
  }

  synchronized Factorization fallBack(DMatrixSparseCSC matrix) {
    fellBack = true;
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
    if (fellBack || !slow) {
      return fellBack && direct().foundIndefinite(matrix);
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
