package org.c1vem.petsc.internal.binding;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The one thread that calls PETSc and MPI, since MPI must be used and ended where it began. */
final class NativeThread {
  /** Fortran keeps large arrays on the stack. Only the pages in use cost memory. */
  private static final long STACK_BYTES = 256L << 20;

  private final AtomicInteger pending = new AtomicInteger();
  private final Executor executor =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(null, task, "vem-petsc", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  /** Waits for a task, and returns or throws what it does. */
  <T> T get(Supplier<T> task) {
    pending.incrementAndGet();
    try {
      return CompletableFuture.supplyAsync(task, executor).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pending.decrementAndGet();
    }
  }

  void run(Runnable task) {
    get(
        () -> {
          task.run();
          return true;
        });
  }

  boolean isBusy() {
    return pending.get() > 0;
  }
}
