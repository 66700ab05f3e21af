package org.c1vem.petsc.internal.binding;

import java.time.Duration;

/**
 * A barrier that keeps the ranks from waiting for one that will never come. Before each collective
 * step, at exit and on a failure, every rank says where it is. Unless all are at the same step, one
 * rank says why, and all end with the same status.
 */
record CheckedBarrier(Mpi mpi) {
  /** How long a failed rank waits for the others, which may be busy, or stuck inside PETSc. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);
  private static final double NO_FAILURE = Double.NEGATIVE_INFINITY;

  /** An exit status has eight bits. */
  private static final int STATUSES = 256;

  /** Returns once all ranks have reached the step of this name. */
  void reached(String step) {
    // The maxima of a number and of its negative cancel only if it is the same on all ranks.
    double[] codes = {NO_FAILURE, step.hashCode(), -(double) step.hashCode()};
    mpi.maxWithin(codes, FOREVER);
    if (codes[0] != NO_FAILURE) {
      end(statusOf(codes[0]), () -> {}, mpi::finish);
    } else if (codes[1] != -codes[2]) {
      String message =
          "error: the ranks are out of step: rank 0 has reached '"
              + step
              + "', but some rank has not. One may have exited early, been interrupted, or gone on after a failure";
      end(1, mpi.rank == 0 ? () -> System.err.println(message) : () -> {}, mpi::finish);
    }
  }

  /** Ends the job. Of the ranks that fail together, the lowest reports and sets the status. */
  void failed(int status, Runnable report) {
    double own = -((double) mpi.rank * STATUSES + Math.floorMod(status, STATUSES));
    double[] codes = {own, 0, 0};
    if (mpi.maxWithin(codes, GRACE)) {
      end(statusOf(codes[0]), codes[0] == own ? report : () -> {}, mpi::finish);
    } else {
      end(status, report, () -> mpi.abort(status));
    }
  }

  private static int statusOf(double code) {
    return (int) (-code % STATUSES);
  }

  /** Halts, since an orderly exit would wait for this very thread. */
  private static void end(int status, Runnable report, Runnable stopMpi) {
    try {
      report.run();
      new Thread(() -> haltAfterGrace(status), "vem-petsc-watchdog").start();
      stopMpi.run();
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private static void haltAfterGrace(int status) {
    try {
      Thread.sleep(GRACE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(status);
  }
}
