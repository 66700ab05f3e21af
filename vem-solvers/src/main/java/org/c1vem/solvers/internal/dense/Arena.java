package org.c1vem.solvers.internal.dense;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bytedeco.javacpp.Pointer;
import org.c1vem.api.ComputationException;

/**
 * Native memory, handed out first fit from large slabs and freed all at once. Reusing the lowest
 * free place keeps it in cache and avoids page faults, which cost more than clearing it.
 */
final class Arena implements AutoCloseable {
  /** Large enough that the C library maps each slab, and so returns it to the system when freed. */
  private static final int SLAB_BYTES = 64 << 20;

  private static final int ALIGNMENT = 64;
  private static final Cleaner CLEANER = Cleaner.create();

  private final List<Pointer> allocations = new ArrayList<>();
  private final List<Block> slabs = new ArrayList<>();

  /** The length of each free range, by its place: the slab's index times 2³², plus the offset. */
  private final TreeMap<Long, Integer> free = new TreeMap<>();

  private final Cleaner.Cleanable cleanable = CLEANER.register(this, freeing(allocations));

  /** A range of a slab. */
  record Block(long place, long address, ByteBuffer bytes) {}

  private static Runnable freeing(List<Pointer> allocations) {
    return () -> allocations.forEach(Pointer::free);
  }

  /** Returns a block of less than 2 GB with arbitrary contents. */
  synchronized Block allocate(long bytes) {
    int length = Math.toIntExact((bytes / ALIGNMENT + 1) * ALIGNMENT);
    long place = firstFit(length);
    int rest = free.remove(place) - length;
    if (rest > 0) {
      free.put(place + length, rest);
    }
    Block slab = slabs.get((int) (place >> 32));
    ByteBuffer view = slab.bytes.slice((int) place, length).order(ByteOrder.nativeOrder());
    return new Block(place, slab.address + (int) place, view);
  }

  private long firstFit(int length) {
    for (Map.Entry<Long, Integer> range : free.entrySet()) {
      if (range.getValue() >= length) {
        return range.getKey();
      }
    }
    int size = Math.max(length, SLAB_BYTES);
    Pointer memory = Pointer.malloc((long) size + ALIGNMENT);
    if (Pointer.isNull(memory)) {
      throw new ComputationException("the sparse factorisation ran out of native memory");
    }
    allocations.add(memory);
    int skip = (int) (-memory.address() & (ALIGNMENT - 1));
    ByteBuffer bytes = memory.capacity((long) size + ALIGNMENT).asByteBuffer().slice(skip, size);
    long place = (long) slabs.size() << 32;
    slabs.add(new Block(place, memory.address() + skip, bytes));
    free.put(place, size);
    return place;
  }

  synchronized void release(Block block) {
    long place = block.place;
    int length = block.bytes.capacity();
    Integer after = free.remove(place + length);
    if (after != null) {
      length += after;
    }
    Map.Entry<Long, Integer> before = free.lowerEntry(place);
    if (before != null && before.getKey() + before.getValue() == place) {
      place = before.getKey();
      length += before.getValue();
    }
    free.put(place, length);
  }

  @Override
  public synchronized void close() {
    cleanable.clean();
  }
}
