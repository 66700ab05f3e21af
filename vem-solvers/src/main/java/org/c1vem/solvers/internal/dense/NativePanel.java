package org.c1vem.solvers.internal.dense;

import java.nio.FloatBuffer;
import org.bytedeco.javacpp.Pointer;

/** A panel in native memory, which OpenBLAS works on in place. */
abstract class NativePanel extends Panel {
  final Arena.Block block;
  private final Arena arena;

  NativePanel(int rows, int columns, int entryBytes, Arena arena) {
    super(rows, columns);
    this.arena = arena;
    long bytes = (long) rows * columns * entryBytes;
    block = arena.allocate(bytes);
    Pointer.memset(Operands.OF_THREAD.get().doubles[0].at(block.address(), 0), 0, bytes);
  }

  /** Copies consecutive entries, rounded to single precision. */
  abstract void copy(int from, int count, FloatBuffer target, int at);

  @Override
  public final void release() {
    arena.release(block);
  }
}
