package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver.Analysis;
import org.c1vem.api.solver.LinearSolver.Factorization;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Options;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** The contract of a linear solver, on random systems of one pattern. */
public final class SolverChecks {
  /** A free choice that admits iterative solvers. The direct one was measured at 5 · 10⁻¹⁶. */
  private static final double RESIDUAL = 1e-9;

  private final Configuration config;
  private final RandomSystems systems;
  private final SystemStructure structure;

  public SolverChecks(Configuration config, int blocks, long seed) {
    this.config = config;
    systems = new RandomSystems(blocks, seed);
    Options options = config.options();
    structure =
        systems.structure().threads(options.threads()).options(options.solverOptions()).build();
  }

  public int unknowns() {
    return systems.size();
  }

  public CheckResult residual() {
    CheckResult worst = CheckResult.NONE;
    for (boolean definite : new boolean[] {true, false}) {
      DMatrixSparseCSC matrix = systems.regular(definite);
      try (Analysis analysis = config.solver().analyze(structure)) {
        try (Factorization factors = analysis.factor(matrix.copy())) {
          String kind = definite ? "a non-symmetric system" : "an indefinite system";
          worst = worst.and(solves(kind, factors, matrix));
        }
        worst = worst.and(symmetricPart(analysis, matrix, definite));
      }
    }
    return worst;
  }

  /** One analysis serves matrices that overwrite each other, as in a policy iteration. */
  public CheckResult reuse() {
    CheckResult worst = CheckResult.NONE;
    DMatrixSparseCSC shared = structure.pattern();
    try (Analysis analysis = config.solver().analyze(structure)) {
      for (int n = 1; n <= 3; n++) {
        DMatrixSparseCSC matrix = systems.regular(n != 2);
        System.arraycopy(matrix.nz_values, 0, shared.nz_values, 0, matrix.nz_length);
        try (Factorization factors = analysis.factor(shared)) {
          for (int load = 1; load <= 2; load++) {
            String which = "matrix " + n + " of one analysis, right-hand side " + load;
            worst = worst.and(solves(which, factors, matrix));
          }
        }
      }
    }
    return worst;
  }

  public CheckResult inputs() {
    DMatrixSparseCSC matrix = systems.regular(true);
    DMatrixSparseCSC given = matrix.copy();
    double[] load = systems.vector();
    double[] givenLoad = load.clone();
    try (Analysis analysis = config.solver().analyze(structure);
        Factorization factors = analysis.factor(given)) {
      factors.solve(givenLoad);
    }
    SystemStructure fresh = systems.structure().build();
    if (!Arrays.equals(load, givenLoad)) {
      return CheckResult.fail("the right-hand side was changed");
    }
    if (!samePattern(matrix, given) || !Arrays.equals(matrix.nz_values, given.nz_values)) {
      return CheckResult.fail("the matrix was changed");
    }
    return samePattern(fresh.pattern(), structure.pattern())
            && Arrays.equals(fresh.blockStarts(), structure.blockStarts())
            && Arrays.equals(fresh.coordinates(), structure.coordinates())
        ? CheckResult.pass("the structure, matrix and right-hand side keep their bits")
        : CheckResult.fail("the structure was changed");
  }

  public CheckResult singular() {
    double[] load = Vectors.ones(unknowns());
    try (Analysis analysis = config.solver().analyze(structure);
        Factorization factors = analysis.factor(systems.singular())) {
      return CheckResult.fail(
          "a system with no solution got one, of norm " + Vectors.norm(factors.solve(load)));
    } catch (ComputationException refusal) {
      return CheckResult.pass("a system with no solution is refused");
    }
  }

  private CheckResult symmetricPart(Analysis analysis, DMatrixSparseCSC matrix, boolean definite) {
    Optional<Factorization> answer;
    try {
      answer = analysis.factorSymmetricPart(matrix.copy());
    } catch (UnsupportedOperationException notOffered) {
      return CheckResult.NONE;
    }
    if (answer.isEmpty()) {
      return definite
          ? CheckResult.fail("a definite symmetric part was called indefinite")
          : CheckResult.NONE;
    }
    DMatrixSparseCSC transpose = CommonOps_DSCC.transpose(matrix, null, null);
    DMatrixSparseCSC part = CommonOps_DSCC.add(0.5, matrix, 0.5, transpose, null, null, null);
    try (Factorization factors = answer.get()) {
      return definite
          ? solves("the symmetric part", factors, part)
          : CheckResult.fail("an indefinite symmetric part was called definite");
    }
  }

  /** The systems are well conditioned, so the residual is measured against the right-hand side. */
  private CheckResult solves(String what, Factorization factors, DMatrixSparseCSC matrix) {
    double[] load = systems.vector();
    double[] x = factors.solve(load.clone());
    if (x.length != load.length) {
      return CheckResult.fail("the solution has " + x.length + " entries, not " + load.length);
    }
    double[] image = CommonOps_DSCC.mult(matrix, DMatrixRMaj.wrap(x.length, 1, x), null).data;
    double residual = Vectors.distance(load, image) / Vectors.norm(load);
    return CheckResult.atMost("on " + what + ", the relative residual is", residual, RESIDUAL);
  }

  private static boolean samePattern(DMatrixSparseCSC a, DMatrixSparseCSC b) {
    return Arrays.equals(a.col_idx, b.col_idx) && Arrays.equals(a.nz_rows, b.nz_rows);
  }
}
