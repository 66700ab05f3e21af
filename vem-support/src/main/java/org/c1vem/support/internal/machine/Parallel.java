package org.c1vem.support.internal.machine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A loop on several threads that fails as the serial loop would: with its first exception. */
public final class Parallel {
  /** Unbounded, so that a loop inside a loop cannot wait for a thread. Idle threads end. */
  private static final Executor WORKERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "vem-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final IntConsumer body;
  private final int chunk;
  private final AtomicInteger next = new AtomicInteger();
  private volatile int end;
  private @Nullable Throwable failure;

  private Parallel(int count, int threads, IntConsumer body) {
    this.body = body;
    this.end = count;
    this.chunk = Math.max(1, Math.min(256, count / (16 * threads)));
  }

  /** Runs {@code body} for each index from 0 to {@code count - 1}. */
  public static void forEach(int count, int threads, IntConsumer body) {
    Parallel loop = new Parallel(count, threads, body);
    CompletableFuture<?>[] helpers =
        new CompletableFuture<?>[Math.max(0, Math.min(threads, count) - 1)];
    for (int t = 0; t < helpers.length; t++) {
      helpers[t] = CompletableFuture.runAsync(loop::work, WORKERS);
    }
    loop.work();
    for (CompletableFuture<?> helper : helpers) {
      helper.join();
    }
    if (loop.failure instanceof Error error) {
      throw error;
    }
    if (loop.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work() {
    for (int start = next.getAndAdd(chunk); start < end; start = next.getAndAdd(chunk)) {
      for (int i = start; i < start + chunk && i < end; i++) {
        try {
          body.accept(i);
        } catch (RuntimeException | Error e) {
          fail(i, e);
        }
      }
    }
  }

  private synchronized void fail(int index, Throwable cause) {
    if (index < end) {
      end = index;
      failure = cause;
    }
  }
}
