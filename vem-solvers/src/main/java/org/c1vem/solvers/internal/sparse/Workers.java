package org.c1vem.solvers.internal.sparse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Nested parallel loops on a fixed number of threads. A thread that waits for its loop runs items
 * of any other, which a fork-join pool of fixed size stops doing once it has parked. A loop returns
 * or throws only when none of its items is running, so native memory can then be freed.
 */
public final class Workers implements AutoCloseable {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Deque<Loop> unclaimed = new ArrayDeque<>();
  private final boolean serial;
  private boolean closed;

  /** Starts the helpers of the calling thread, which counts as one of the threads. */
  public Workers(int threads) {
    serial = threads <= 1;
    for (int t = 1; t < threads; t++) {
      Thread helper = new Thread(() -> help(null), "vem-solver");
      helper.setDaemon(true);
      helper.start();
    }
  }

  /** Runs {@code body} for each index from 0 to {@code count - 1}, starting them in order. */
  public void forEach(int count, IntConsumer body) {
    forEach(count, true, body);
  }

  /** The same, on the calling thread alone unless the items are worth sharing. */
  public void forEach(int count, boolean share, IntConsumer body) {
    if (serial || !share || count < 2) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    Loop loop = new Loop(count, body);
    lock.lock();
    try {
      unclaimed.push(loop);
      changed.signalAll();
    } finally {
      lock.unlock();
    }
    help(loop);
    if (loop.failure instanceof Error error) {
      throw error;
    }
    if (loop.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Runs items until the given loop is done or, without one, until these workers are closed. */
  private void help(@Nullable Loop own) {
    lock.lock();
    try {
      while (own == null ? !closed : own.unfinished > 0) {
        Loop loop = own != null && own.next < own.count ? own : unclaimed.peek();
        if (loop == null) {
          changed.awaitUninterruptibly();
        } else {
          runNext(loop);
        }
      }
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
        loop.failure = e;
      } finally {
        lock.lock();
      }
    }
    if (--loop.unfinished == 0) {
      changed.signalAll();
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private static final class Loop {
    final int count;
    final IntConsumer body;
    int next;
    int unfinished;
    volatile @Nullable Throwable failure;

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
      this.unfinished = count;
    }
  }
}
