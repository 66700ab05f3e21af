package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.petsc.internal.binding.ShellPreconditioner;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** A KSP with its preconditioner. A direct solve is the case of a single application. */
final class Krylov {
  /** Each doubles MUMPS's margin of at least 20%, so the last is over four times its estimate. */
  private static final int MOST_RETRIES = 4;

  private final Petsc petsc;
  private final long world;
  private final OptionsDatabase options;
  private final Pointer matrix;
  private final @Nullable MultigridCycle cycle;
  private final @Nullable ShellPreconditioner shell;
  private Pointer handle;

  /** A cycle replaces the preconditioner of the options, and is destroyed with this. */
  Krylov(Layout layout, OptionsDatabase options, Pointer matrix, @Nullable MultigridCycle cycle) {
    petsc = layout.petsc;
    world = layout.mpi.world;
    this.options = options;
    this.matrix = matrix;
    this.cycle = cycle;
    shell = cycle == null ? null : new ShellPreconditioner(cycle::apply);
    handle = create();
    if (shell != null) {
      shell.install(petsc, preconditioner());
    }
  }

  private Pointer create() {
    Pointer solver = petsc.pointer("KSPCreate", world);
    petsc.call("KSPSetOperators", solver, matrix, matrix);
    petsc.call("KSPSetFromOptions", solver);
    return solver;
  }

  /** Factorises the matrix's present values. PETSc keeps the analysis of the pattern. */
  void setUp() {
    if (cycle != null) {
      cycle.setUp();
    }
    petsc.call("KSPSetOperators", handle, matrix, matrix);
    petsc.call("KSPSetUp", handle);
    // MUMPS sizes its workspace before it knows which pivots it will have to delay.
    for (int retry = 0;
        retry < MOST_RETRIES && mumps().filter(Mumps::isShortOfWorkspace).isPresent();
        retry++) {
      long margin = Math.max(20, mumps().orElseThrow().workspaceMargin());
      options.set("mat_mumps_icntl_14", Long.toString(2 * margin));
      destroy();
      handle = create();
      petsc.call("KSPSetUp", handle);
    }
    mumps().ifPresent(Mumps::check);
  }

  /** Returns the number of iterations. */
  long solve(Pointer rightHandSide, Pointer solution) {
    petsc.call("VecSet", solution, 0.0);
    Runnable solve = () -> petsc.call("KSPSolve", handle, rightHandSide, solution);
    if (shell == null) {
      solve.run();
    } else {
      shell.during(solve);
    }
    long iterations = petsc.integer("KSPGetIterationNumber", handle);
    if (petsc.code("KSPGetConvergedReason", handle) <= 0) {
      throw new ComputationException(
          "%s did not converge: %s after %s iterations, with a residual of %s. The options ksp_monitor and ksp_error_if_not_converged show more%s"
              .formatted(
                  describe(),
                  petsc.text("KSPGetConvergedReasonString", handle),
                  iterations,
                  Messages.number(petsc.real("KSPGetResidualNorm", handle), 2),
                  mumps().isPresent() ? "" : "; the default, MUMPS, needs no tuning"));
    }
    return iterations;
  }

  boolean isDirect() {
    return petsc.text("KSPGetType", handle).equals("preonly");
  }

  boolean usesNearNullSpace() {
    return cycle == null && !petsc.text("PCGetType", preconditioner()).equals("lu");
  }

  Optional<Mumps> mumps() {
    return Mumps.behind(petsc, preconditioner());
  }

  String describe() {
    return "PETSc's "
        + petsc.text("KSPGetType", handle)
        + " with "
        + (cycle == null ? petsc.text("PCGetType", preconditioner()) : cycle.describe());
  }

  void destroy() {
    petsc.destroy("KSP", handle);
    if (cycle != null) {
      cycle.destroy();
    }
  }

  private Pointer preconditioner() {
    return petsc.pointer("KSPGetPC", handle);
  }
}
