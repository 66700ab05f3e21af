package org.c1vem.petsc.internal.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.ProcessGroup;
import org.jspecify.annotations.Nullable;

/** PETSc and MPI from their first use to the JVM's exit. MPI can start only once in a process. */
public final class Session implements ProcessGroup {
  private static @Nullable Session instance;
  private static @Nullable String startFailure;

  /** For use inside {@link #collective} steps only, as is {@link #mpi}. */
  public final Petsc petsc;

  public final Mpi mpi;

  /** What PETSc found in PETSC_OPTIONS and its files as it started, and left for the solvers. */
  public final Map<String, String> startOptions;

  private final NativeThread thread = new NativeThread();
  private final CheckedBarrier barrier;
  private final List<Runnable> releases = new ArrayList<>();
  private boolean finished;

  private Session(Path library) {
    Petsc loaded = thread.get(() -> new Petsc(library));
    petsc = loaded;
    thread.run(loaded::initialize);
    startOptions = thread.get(() -> OptionReader.unused(loaded, null));
    mpi = thread.get(() -> new Mpi(loaded));
    barrier = new CheckedBarrier(mpi);
  }

  /** Returns the session, which the first call starts. */
  public static synchronized Session get() {
    if (startFailure != null) {
      throw new ComputationException("PETSc could not start earlier: " + startFailure);
    }
    if (instance == null) {
      Path library = LibrarySearch.find();
      try {
        instance = new Session(library);
      } catch (RuntimeException e) {
        startFailure = String.valueOf(e.getMessage());
        throw e;
      }
      Runtime.getRuntime().addShutdownHook(new Thread(instance::finish, "vem-petsc-exit"));
    }
    return instance;
  }

  /** Runs a step that all ranks take together, once all have come to it. */
  public <T> T collective(String name, Supplier<T> step) {
    return thread.get(
        () -> {
          if (finished) {
            throw new ComputationException("PETSc has been shut down, as the program is exiting");
          }
          if (mpi.size > 1) {
            barrier.reached(name);
          }
          runReleases();
          return step.get();
        });
  }

  /**
   * Frees PETSc objects at the next collective step. Freeing is collective too, so it cannot be
   * done at once: this rank may be unwinding alone from a failure.
   */
  public void release(Runnable release) {
    thread.run(
        () -> {
          releases.add(release);
          if (mpi.size == 1 && !finished) {
            runReleases();
          }
        });
  }

  @Override
  public int rank() {
    return mpi.rank;
  }

  @Override
  public int size() {
    return mpi.size;
  }

  @Override
  public void sum(double[] values) {
    collective(
        "sum of " + values.length,
        () -> {
          mpi.sum(values);
          return values;
        });
  }

  @Override
  public void max(double[] values) {
    collective(
        "maximum of " + values.length,
        () -> {
          mpi.max(values);
          return values;
        });
  }

  @Override
  public void abort(int status) {
    abort(status, () -> {});
  }

  @Override
  public void abort(int status, Runnable report) {
    thread.run(
        () -> {
          if (mpi.size == 1 || finished) {
            report.run();
          } else {
            barrier.failed(status, report);
          }
        });
  }

  private void runReleases() {
    while (!releases.isEmpty()) {
      releases.remove(0).run();
    }
  }

  private void finish() {
    // Only a signal ends the JVM in the middle of a step, and it should not have to wait.
    if (thread.isBusy()) {
      return;
    }
    thread.run(
        () -> {
          finished = true;
          if (mpi.size > 1) {
            barrier.reached("exit");
          }
          petsc.call("PetscFinalize");
        });
  }
}
