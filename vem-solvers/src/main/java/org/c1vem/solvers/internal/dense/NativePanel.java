package org.c1vem.solvers.internal.dense;

import java.nio.FloatBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;

/** A panel in native memory, which OpenBLAS works on in place. */
abstract class NativePanel extends Panel {
  /** Arguments for OpenBLAS, reused because a factorisation makes millions of calls. */
  static final ThreadLocal<Arguments> ARGUMENTS = ThreadLocal.withInitial(Arguments::new);

  final Arena.Block block;
  private final Arena arena;

  NativePanel(int rows, int columns, int entryBytes, Arena arena) {
    super(rows, columns);
    this.arena = arena;
    long bytes = (long) rows * columns * entryBytes;
    block = arena.allocate(bytes);
    Pointer.memset(ARGUMENTS.get().doubles[0].at(this, 0), 0, bytes);
  }

  /** Copies consecutive entries, rounded to single precision. */
  abstract void copy(int from, int count, FloatBuffer target, int at);

  @Override
  public final void release() {
    arena.release(block);
  }

  /** The three operands of one call. */
  static final class Arguments {
    final Doubles[] doubles = {new Doubles(), new Doubles(), new Doubles()};
    final Floats[] floats = {new Floats(), new Floats(), new Floats()};
  }

  /** A movable pointer into a panel. */
  static final class Doubles extends DoublePointer {
    Doubles at(Panel panel, int index) {
      address = ((NativePanel) panel).block.address() + (long) Double.BYTES * index;
      return this;
    }
  }

  /** A movable pointer into a panel. */
  static final class Floats extends FloatPointer {
    Floats at(Panel panel, int index) {
      address = ((NativePanel) panel).block.address() + (long) Float.BYTES * index;
      return this;
    }
  }
}
