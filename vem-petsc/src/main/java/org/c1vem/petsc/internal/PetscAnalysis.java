package org.c1vem.petsc.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.Session;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Owns the PETSc objects of one pattern. A closed factorisation hands its matrix and its symbolic
 * analysis on to the next, as policy iteration wants.
 */
final class PetscAnalysis implements LinearSolver.Analysis {
  private final Session session;
  private final SystemStructure structure;
  private final OptionsDatabase options;
  private final Statistics statistics;
  private final Layout layout;
  private final @Nullable CoarseCorrection correction;
  private final List<CheckedSystem> systems = new ArrayList<>();
  private final Queue<CheckedSystem> idle = new ConcurrentLinkedQueue<>();
  private boolean optionsChecked;
  private volatile boolean closed;

  /** Must run as a collective step of the session. */
  PetscAnalysis(
      Session session,
      SystemStructure structure,
      Settings settings,
      @Nullable AuxiliarySpace space) {
    this.session = session;
    this.structure = structure;
    session.petsc.limitThreads(structure.threads());
    options = new OptionsDatabase(session.petsc, settings);
    statistics = new Statistics(session.petsc, session.mpi, settings.statistics());
    layout = new Layout(session.petsc, session.mpi, structure);
    correction = space == null ? null : options.during(() -> new CoarseCorrection(layout, space));
    // Made now, so that bad options are refused before the assembly.
    idle.add(options.during(this::newSystem));
  }

  @Override
  public LinearSolver.Factorization factor(DMatrixSparseCSC matrix) {
    if (matrix.numCols != structure.pattern().numCols
        || matrix.nz_length != structure.pattern().nz_length) {
      throw new IllegalArgumentException("the matrix does not have the pattern that was analysed");
    }
    return step(
        "factorisation",
        () -> {
          CheckedSystem system = idle.isEmpty() ? newSystem() : idle.remove();
          system.factor(matrix);
          return new Factors(system);
        });
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      session.release(
          () -> {
            systems.forEach(CheckedSystem::destroy);
            if (correction != null) {
              correction.destroy();
            }
            layout.destroy();
            options.destroy();
          });
    }
  }

  private CheckedSystem newSystem() {
    CheckedSystem system = new CheckedSystem(layout, structure, options, statistics, correction);
    systems.add(system);
    return system;
  }

  private <T> T step(String name, Supplier<T> step) {
    return session.collective(
        name,
        () -> {
          if (closed) {
            throw new IllegalStateException("the analysis is closed");
          }
          return options.during(step);
        });
  }

  /** PETSc reads some options as late as the first solve. */
  private void reportUnusedOptions() {
    if (!optionsChecked) {
      optionsChecked = true;
      for (String name : options.unused(session.mpi)) {
        structure.warn(
            "PETSc did not use the option '"
                + name
                + "': it is misspelt, belongs to another method, or is read only from PETSC_OPTIONS at start-up");
      }
    }
  }

  private final class Factors implements LinearSolver.Factorization {
    private final CheckedSystem system;
    private volatile boolean handedOn;

    Factors(CheckedSystem system) {
      this.system = system;
    }

    @Override
    public double[] solve(double[] rightHandSide) {
      if (handedOn) {
        throw new IllegalStateException("the factorisation is closed");
      }
      if (rightHandSide.length != layout.globalIndices.length) {
        throw new IllegalArgumentException("the right-hand side does not have the matrix's size");
      }
      return step(
          "solve",
          () -> {
            double[] solution = system.solve(rightHandSide);
            if (system.hasSolved()) {
              reportUnusedOptions();
            }
            return solution;
          });
    }

    @Override
    public synchronized void close() {
      if (!handedOn) {
        handedOn = true;
        idle.add(system);
      }
    }
  }
}
