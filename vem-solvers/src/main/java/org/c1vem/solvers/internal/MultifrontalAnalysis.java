package org.c1vem.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.LinearSolver.Factorization;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.dense.OpenBlas;
import org.c1vem.solvers.internal.dense.Precision;
import org.c1vem.solvers.internal.frontal.AssemblyTree;
import org.c1vem.solvers.internal.frontal.Elimination;
import org.c1vem.solvers.internal.frontal.Method;
import org.c1vem.solvers.internal.iteration.CheckedFactorization;
import org.c1vem.solvers.internal.iteration.CheckedFactorization.Candidate;
import org.c1vem.solvers.internal.iteration.Factors;
import org.c1vem.solvers.internal.iteration.Preconditioner;
import org.c1vem.solvers.internal.ordering.Dissection;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;

/** The tree of fronts of one pattern, and the plan for factoring matrices on it. */
public final class MultifrontalAnalysis implements LinearSolver.Analysis {
  /** OpenBLAS has working space for a limited number of callers; the Linux build is for 64. */
  private static final int MOST_THREADS = 32;

  /** Smaller systems stay on one thread. A free choice, which affects only the speed. */
  private static final int PARALLEL_ENTRIES = 100_000;

  /** A matrix with this many entries will need OpenBLAS, which then loads during the ordering. */
  private static final int PRELOAD_ENTRIES = 1_000_000;

  private final SystemStructure structure;
  private final BlockPattern pattern;
  private final AssemblyTree tree;
  private final Plan plan;
  private final int threads;
  private final Parallel parallel;
  private volatile boolean choleskyFailed;
  private volatile Work lastWork = new Work("none", 0, 0);

  /**
   * What one factorisation did.
   *
   * @param operations its floating-point operations
   * @param entries the entries of its factors
   */
  public record Work(String method, double operations, double entries) {}

  MultifrontalAnalysis(SystemStructure structure) {
    this.structure = structure;
    Options options = new Options(structure.options());
    int entries = structure.pattern().nz_length;
    threads = entries < PARALLEL_ENTRIES ? 1 : Math.min(structure.threads(), MOST_THREADS);
    if (threads > 1 && entries > PRELOAD_ENTRIES && !options.javaKernels()) {
      new Thread(OpenBlas::whyUnavailable, "vem-openblas").start();
    }
    pattern = new BlockPattern(structure);
    parallel = new Parallel(threads);
    tree = new AssemblyTree(pattern, new Dissection(pattern, structure, parallel), parallel);
    plan = new Plan(tree, structure, options);
    requireMemory(plan.methods.get(0));
  }

  /** Describes the last factorisation that ran to its end, for tests and benchmarks. */
  public Work lastWork() {
    return lastWork;
  }

  @Override
  public Factorization factor(DMatrixSparseCSC matrix) {
    ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, parallel);
    choleskyFailed = false;
    return factor(scaled, plan.methods).orElseThrow(CheckedFactorization::singular);
  }

  @Override
  public Optional<Factorization> factorSymmetricPart(DMatrixSparseCSC matrix) {
    ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, parallel).symmetricPart();
    return factor(scaled, List.of(new Method(true, plan.exact)));
  }

  /** A⁻¹ = S (SAS)⁻¹ S, from the factors of SAS and the diagonal of S. */
  private record Cholesky(Factors factors, double[] scale) implements Preconditioner {
    @Override
    public double[] apply(double[] b) {
      double[] x = Vectors.product(scale, b);
      double[] y = new double[b.length];
      factors.forward(x, y);
      factors.backward(y, x);
      Arrays.setAll(x, i -> scale[i] * x[i]);
      return x;
    }

    @Override
    public void close() {
      factors.close();
    }
  }

  /** Returns the unrefined inverse of a symmetric matrix, if that is positive definite. */
  public Optional<Preconditioner> cholesky(DMatrixSparseCSC matrix, Parallel parallel) {
    ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, parallel);
    Precision stored = plan.exact == Precision.JAVA ? Precision.JAVA : Precision.MIXED;
    return eliminate(scaled, new Method(true, stored))
        .map(factors -> new Cholesky(factors, scaled.scale));
  }

  /** A small system goes straight to LU, and can afford to be asked. */
  @Override
  public boolean foundIndefinite(DMatrixSparseCSC matrix) {
    if (plan.small) {
      choleskyFailed = false;
      factorSymmetricPart(matrix).ifPresent(Factorization::close);
    }
    return choleskyFailed;
  }

  private Optional<Factorization> factor(ScaledMatrix matrix, List<Method> methods) {
    List<Candidate> candidates = new ArrayList<>();
    for (Method method : methods) {
      candidates.add(new Candidate(() -> eliminate(matrix, method), Plan.iterations(method, tree)));
    }
    return CheckedFactorization.of(matrix, candidates, structure::warn);
  }

  private Optional<Factors> eliminate(ScaledMatrix matrix, Method method) {
    requireMemory(method);
    Optional<Factors> factors = new Elimination(tree, matrix, method).run();
    // Single precision may fail on a definite matrix.
    if (factors.isEmpty() && method.cholesky() && method.precision() != Precision.SINGLE) {
      choleskyFailed = true;
    }
    if (factors.isPresent()) {
      int triangles = method.triangles();
      String name = method.name() + ", " + method.precision().name().toLowerCase(Locale.ROOT);
      lastWork = new Work(name, triangles * tree.operations(), triangles * tree.entries());
    }
    return factors;
  }

  private void requireMemory(Method method) {
    // An entry has 8 bytes for its value and 4 for its row; one more is allowed for the blocks.
    double system =
        13.0 * pattern.entries() + 8.0 * CheckedFactorization.VECTORS * pattern.unknowns();
    double factors = method.bytes(tree, threads);
    boolean onHeap = method.precision() == Precision.JAVA;
    String job = "the " + method.name() + " factorisation of " + pattern.unknowns() + " unknowns";
    Memory.require(
        job, onHeap ? system + factors : system, onHeap ? 0 : factors, InvalidInputException::new);
  }
}
