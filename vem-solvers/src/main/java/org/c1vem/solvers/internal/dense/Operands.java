package org.c1vem.solvers.internal.dense;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;

/** The pointers of one call to OpenBLAS, reused because a solve makes millions of calls. */
final class Operands {
  static final ThreadLocal<Operands> OF_THREAD = ThreadLocal.withInitial(Operands::new);

  final Doubles[] doubles = {new Doubles(), new Doubles(), new Doubles()};
  final Floats[] floats = {new Floats(), new Floats(), new Floats()};

  /** A movable pointer. */
  static final class Doubles extends DoublePointer {
    Doubles at(long base, int index) {
      address = base + (long) Double.BYTES * index;
      return this;
    }

    Doubles at(Panel panel, int index) {
      return at(((NativePanel) panel).block.address(), index);
    }
  }

  /** A movable pointer. */
  static final class Floats extends FloatPointer {
    Floats at(long base, int index) {
      address = base + (long) Float.BYTES * index;
      return this;
    }

    Floats at(Panel panel, int index) {
      return at(((NativePanel) panel).block.address(), index);
    }
  }
}
