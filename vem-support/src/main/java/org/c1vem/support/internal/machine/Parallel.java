package org.c1vem.support.internal.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops, which may be nested, on at most so many threads. The caller is one of them, and
 * never waits for another to start; while it waits for its own loop it runs items of any other. A
 * fork-join pool of fixed size stops doing that once it has parked.
 *
 * <p>A loop fails as the serial one would, with its first exception. It returns or throws only when
 * none of its items is running, so native memory can then be freed. Results have the same bits on
 * any number of threads as long as each item writes only its own.
 */
public final class Parallel {
  /** Unbounded, so that a loop inside a loop cannot wait for a thread. Idle threads end. */
  private static final Executor POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "vem-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Deque<Loop> unclaimed = new ArrayDeque<>();
  private final int threads;
  private int helpers;

  /** Work on the indices in [from, to). */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  public Parallel(int threads) {
    this.threads = threads;
  }

  /** Runs {@code body} for each index below {@code count}, in chunks, so items may be cheap. */
  public static void forEach(int count, int threads, IntConsumer body) {
    // With 16 chunks or more each, threads end within about a sixteenth of their work of each
    // other.
    int chunk = Math.max(1, Math.min(256, count / (16 * threads)));
    new Parallel(threads)
        .overRanges(
            count,
            chunk,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                body.accept(i);
              }
            });
  }

  /** Sets each entry of an array to a function of its index, and returns the array. */
  public static <T extends @Nullable Object> T[] setAll(
      T[] array, int threads, IntFunction<T> entry) {
    forEach(array.length, threads, i -> array[i] = entry.apply(i));
    return array;
  }

  /** Covers the indices below a length by ranges of a size, of which the last may be shorter. */
  public void overRanges(int length, int size, RangeTask body) {
    loop((length + size - 1) / size, k -> body.run(k * size, Math.min(length, (k + 1) * size)));
  }

  /** Runs {@code body} for each index below {@code count}, starting them in order. */
  public void loop(int count, IntConsumer body) {
    loop(count, true, body);
  }

  /** The same, on the calling thread alone unless the items are worth sharing. */
  public void loop(int count, boolean share, IntConsumer body) {
    if (threads <= 1 || !share || count < 2) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    Loop loop = new Loop(count, body);
    try {
      for (int wanted = offer(loop); wanted > 0; wanted--) {
        POOL.execute(() -> work(null));
      }
    } finally {
      work(loop);
    }
    if (loop.failure instanceof Error error) {
      throw error;
    }
    if (loop.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Returns how many more helpers to start. */
  private int offer(Loop loop) {
    lock.lock();
    try {
      unclaimed.push(loop);
      changed.signalAll();
      int wanted = Math.min(loop.count - 1, threads - 1 - helpers);
      helpers += wanted;
      return wanted;
    } finally {
      lock.unlock();
    }
  }

  /** Runs items until the given loop is done or, for a helper, until none is unclaimed. */
  private void work(@Nullable Loop own) {
    lock.lock();
    try {
      while (own == null ? !unclaimed.isEmpty() : own.unfinished > 0) {
        Loop loop = own != null && own.next < own.count ? own : unclaimed.peek();
        if (loop == null) {
          changed.awaitUninterruptibly();
        } else {
          runNext(loop);
        }
      }
      helpers -= own == null ? 1 : 0;
    } finally {
      lock.unlock();
    }
  }

  private void runNext(Loop loop) {
    int item = loop.next++;
    if (loop.next == loop.count) {
      unclaimed.remove(loop);
    }
    if (loop.failure == null) {
      lock.unlock();
      try {
        loop.body.accept(item);
      } catch (RuntimeException | Error e) {
        loop.fail(item, e);
      } finally {
        lock.lock();
      }
    }
    if (--loop.unfinished == 0) {
      changed.signalAll();
    }
  }

  private static final class Loop {
    final int count;
    final IntConsumer body;
    int next;
    int unfinished;
    volatile @Nullable Throwable failure;
    private int failedItem = Integer.MAX_VALUE;

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
      this.unfinished = count;
    }

    synchronized void fail(int item, Throwable cause) {
      if (item < failedItem) {
        failedItem = item;
        failure = cause;
      }
    }
  }
}
