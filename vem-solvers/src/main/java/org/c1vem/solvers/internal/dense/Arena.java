package org.c1vem.solvers.internal.dense;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.javacpp.Pointer;
import org.c1vem.api.ComputationException;

/**
 * Native memory, handed out first fit from large slabs and freed all at once. Reusing the lowest
 * free place keeps it in cache and avoids page faults, which cost more than clearing it.
 */
final class Arena implements AutoCloseable {
  /** Large enough that the C library maps each slab, and so returns it to the system when freed. */
  private static final int SLAB_BYTES = 64 << 20;

  /** A cache line. */
  private static final int ALIGNMENT = 64;

  private static final Cleaner CLEANER = Cleaner.create();

  private final List<Pointer> allocations = new ArrayList<>();
  private final List<Block> slabs = new ArrayList<>();

  /**
   * The start and end of each free range, in increasing order. A place is the slab's index times
   * 2³², plus the offset.
   */
  private long[] free = new long[16];

  private int freeLength;

  private final Cleaner.Cleanable cleanable = CLEANER.register(this, freeing(allocations));

  /** A range of a slab. */
  record Block(long place, long address, ByteBuffer bytes) {}

  private static Runnable freeing(List<Pointer> allocations) {
    return () -> allocations.forEach(Pointer::free);
  }

  /** Returns a block of less than 2 GB with arbitrary contents. */
  synchronized Block allocate(long bytes) {
    int length = Math.toIntExact((bytes / ALIGNMENT + 1) * ALIGNMENT);
    int at = 0;
    while (at < freeLength && free[at + 1] - free[at] < length) {
      at += 2;
    }
    if (at == freeLength) {
      addSlab(Math.max(length, SLAB_BYTES));
    }
    long place = free[at];
    free[at] += length;
    if (free[at] == free[at + 1]) {
      removePair(at);
    }
    Block slab = slabs.get((int) (place >> 32));
    ByteBuffer view = slab.bytes.slice((int) place, length).order(ByteOrder.nativeOrder());
    return new Block(place, slab.address + (int) place, view);
  }

  private void addSlab(int size) {
    Pointer memory = Pointer.malloc((long) size + ALIGNMENT);
    if (Pointer.isNull(memory)) {
      throw new ComputationException("the sparse factorisation ran out of native memory");
    }
    allocations.add(memory);
    int skip = (int) (-memory.address() & (ALIGNMENT - 1));
    ByteBuffer bytes = memory.capacity((long) size + ALIGNMENT).asByteBuffer().slice(skip, size);
    long place = (long) slabs.size() << 32;
    slabs.add(new Block(place, memory.address() + skip, bytes));
    insertPair(freeLength, place, place + size);
  }

  synchronized void release(Block block) {
    int at = 0;
    while (at < freeLength && free[at] < block.place) {
      at += 2;
    }
    insertPair(at, block.place, block.place + block.bytes.capacity());
    if (at + 2 < freeLength && free[at + 1] == free[at + 2]) {
      removePair(at + 1);
    }
    if (at > 0 && free[at - 1] == free[at]) {
      removePair(at - 1);
    }
  }

  private void insertPair(int at, long start, long end) {
    if (freeLength == free.length) {
      free = Arrays.copyOf(free, 2 * freeLength);
    }
    System.arraycopy(free, at, free, at + 2, freeLength - at);
    free[at] = start;
    free[at + 1] = end;
    freeLength += 2;
  }

  private void removePair(int at) {
    freeLength -= 2;
    System.arraycopy(free, at + 2, free, at, freeLength - at);
  }

  @Override
  public synchronized void close() {
    cleanable.clean();
  }
}
