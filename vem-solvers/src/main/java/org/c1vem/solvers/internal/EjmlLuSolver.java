package org.c1vem.solvers.internal;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.frontal.AssemblyTree;
import org.c1vem.solvers.internal.iteration.CheckedFactorization;
import org.c1vem.solvers.internal.iteration.CheckedFactorization.Candidate;
import org.c1vem.solvers.internal.ordering.Dissection;
import org.c1vem.solvers.internal.sparse.BlockPattern;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.text.Labelled;
import org.c1vem.support.internal.text.Messages;

/** EJML's sparse LU with partial pivoting, for small systems and cross-checks. */
public final class EjmlLuSolver extends Labelled implements LinearSolver {
  /** Some minutes of work for EJML, which has no supernodes. */
  private static final double MOST_OPERATIONS = 1e11;

  /** A free cap on GMRES: with exact factors a cycle takes one or two iterations. */
  private static final int ITERATIONS = 30;

  public EjmlLuSolver() {
    super(
        1, "ejml-lu", "EJML's sparse LU with partial pivoting, for small systems and cross-checks");
  }

  @Override
  public Analysis analyze(SystemStructure structure) {
    Options.requireNone(name(), structure);
    BlockPattern pattern = new BlockPattern(structure);
    Parallel serial = new Parallel(1);
    AssemblyTree tree =
        new AssemblyTree(pattern, new Dissection(pattern, structure, serial), serial);
    String job = "the LU factorisation of " + pattern.unknowns() + " unknowns";
    if (2 * tree.operations() > MOST_OPERATIONS) {
      throw new InvalidInputException(
          "%s takes %s operations, too many for the solver ejml-lu; use the solver multifrontal"
              .formatted(job, Messages.number(2 * tree.operations(), 2)));
    }
    // Two factors of 12 bytes per entry, in arrays that grow by doubling.
    Memory.require(
        job, 24.0 * pattern.entries() + 48 * tree.entries(), 0, InvalidInputException::new);

    return matrix -> {
      ScaledMatrix scaled = new ScaledMatrix(pattern, matrix, serial);
      Candidate lu = new Candidate(() -> EjmlFactors.of(scaled, tree.unknowns), ITERATIONS);
      return CheckedFactorization.of(scaled, List.of(lu), structure::warn)
          .orElseThrow(CheckedFactorization::singular);
    };
  }
}
