package org.c1vem.benchmarks;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.bytedeco.javacpp.DoublePointer;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.Discretization;
import org.c1vem.solvers.internal.MultifrontalAnalysis;
import org.c1vem.solvers.internal.MultifrontalSolver;
import org.c1vem.solvers.internal.multilevel.MultilevelAnalysis;
import org.c1vem.solvers.internal.multilevel.MultilevelSolver;
import org.c1vem.support.internal.files.AtomicFiles;
import org.ejml.data.DMatrixSparseCSC;

/** Our side of {@code peers/solvers.py}: writes a system, or solves one once in a cold JVM. */
public final class SolverComparison {
  private static final int DGEMM_SIZE = 2000;

  private SolverComparison() {}

  /**
   * Takes {@code write DIMENSION MESH ORDER SYSTEM}, {@code multilevel DIMENSION MESH ORDER
   * SOLUTION} or {@code solve SYSTEM SOLUTION [OPTION…]}.
   */
  public static void main(String[] args) throws IOException {
    if (args.length == 5 && args[0].equals("write")) {
      StoredSystem.of(discretize(args)).write(Path.of(args[4]));
    } else if (args.length == 5 && args[0].equals("multilevel")) {
      iterate(discretize(args), Path.of(args[4]));
    } else if (args.length >= 3 && args[0].equals("solve")) {
      List<String> options = List.of(args).subList(3, args.length);
      solve(StoredSystem.read(Path.of(args[1])), Path.of(args[2]), options);
    } else {
      System.err.println(
          "usage: write DIMENSION MESH ORDER SYSTEM | multilevel DIMENSION MESH ORDER SOLUTION | solve SYSTEM SOLUTION [OPTION...]");
      System.exit(2);
    }
  }

  private static void solve(StoredSystem system, Path solution, List<String> options)
      throws IOException {
    SystemStructure structure =
        system.structure().options(options).warnings(System.err::println).build();
    long start = System.nanoTime();
    try (MultifrontalAnalysis analysis = new MultifrontalSolver().analyze(structure)) {
      double analysed = secondsSince(start);
      try (LinearSolver.Factorization factors = analysis.factor(system.matrix())) {
        double factored = secondsSince(start);
        double[] x = factors.solve(system.rightHandSide());
        double solved = secondsSince(start);
        long peak = peakBytes();
        AtomicFiles.write(
            solution, out -> StoredSystem.write(out, x, x.length), InvalidInputException::new);
        MultifrontalAnalysis.Work work = analysis.lastWork();
        System.out.printf(
            Locale.ROOT,
            "{\"seconds\": %.3f, \"analysis_seconds\": %.3f, \"factor_seconds\": %.3f,"
                + " \"solve_seconds\": %.3f, \"peak_bytes\": %d, \"method\": \"%s\","
                + " \"factor_entries\": %.0f, \"gflops\": %.2f, \"dgemm_gflops\": %.2f}%n",
            solved,
            analysed,
            factored - analysed,
            solved - factored,
            peak,
            work.method(),
            work.entries(),
            work.operations() / (factored - analysed) / 1e9,
            dgemmRate(structure.threads()));
      }
    }
  }

  private static Discretization discretize(String[] args) {
    return StoredSystem.discretize(Integer.parseInt(args[1]), args[2], Integer.parseInt(args[3]));
  }

  /**
   * The auxiliary space needs the mesh, so the system is assembled here. Building that space is
   * timed.
   */
  private static void iterate(Discretization system, Path solution) throws IOException {
    SystemStructure structure = system.structure();
    DMatrixSparseCSC matrix = system.matrix();
    double[] load = system.rightHandSide();
    long start = System.nanoTime();
    try (MultilevelAnalysis analysis = new MultilevelSolver().analyze(structure);
        LinearSolver.Factorization cycle = analysis.factor(matrix)) {
      double prepared = secondsSince(start);
      double[] x = cycle.solve(load);
      double solved = secondsSince(start);
      AtomicFiles.write(
          solution, out -> StoredSystem.write(out, x, x.length), InvalidInputException::new);
      System.out.printf(
          Locale.ROOT,
          "{\"seconds\": %.3f, \"peak_bytes\": %d, \"unknowns\": %d, \"steps\": %d,"
              + " \"method\": \"set-up %5$.2f s, %4$d steps\"}%n",
          solved,
          peakBytes(),
          x.length,
          analysis.lastSteps(),
          prepared);
    }
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the largest resident size of this process so far, as Linux counts it. */
  private static long peakBytes() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmHWM:")) {
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new IOException("/proc/self/status gives no peak memory");
  }

  /** Returns the best of three rates, in GFlop/s, of a large product on OpenBLAS's own threads. */
  private static double dgemmRate(int threads) {
    int n = DGEMM_SIZE;
    double fastest = Double.POSITIVE_INFINITY;
    blas_set_num_threads(threads);
    try (DoublePointer a = new DoublePointer(new Random(1).doubles((long) n * n).toArray());
        DoublePointer c = new DoublePointer((long) n * n)) {
      for (int run = 0; run < 3; run++) {
        long start = System.nanoTime();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, a, n, 0, c, n);
        fastest = Math.min(fastest, secondsSince(start));
      }
    }
    return 2.0 * n * n * n / fastest / 1e9;
  }
}
