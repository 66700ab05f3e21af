package org.c1vem.solvers.internal.dense;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.javacpp.Pointer;

/**
 * Columns in native memory: the triangle packed, then the rectangle. The triangle is solved in
 * Java, which beats OpenBLAS's trsv at these sizes, and the rectangle is one matrix-vector product.
 */
abstract class NativeColumns implements Columns {
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  final int width;
  final int below;
  final int triangle;
  final Arena.Block block;

  NativeColumns(Panel panel, int entryBytes, Arena arena) {
    width = panel.columns;
    below = panel.rows - width;
    triangle = width * (width + 1) / 2;
    block = arena.allocate((triangle + (long) below * width) * entryBytes);
  }

  /** Returns the index that row 0 of a column of the triangle would have. */
  final int origin(int column) {
    return JavaColumns.origin(column, width);
  }

  /** Returns this thread's scratch space, large enough for these columns. */
  final Scratch scratch() {
    Scratch scratch = SCRATCH.get();
    if (scratch.doubles.length < width + below + triangle) {
      scratch.grow(2 * (width + below + triangle));
    }
    return scratch;
  }

  /** Arrays for a triangle and a vector, and a native vector, which the collector frees. */
  static final class Scratch {
    final Operands operands = new Operands();
    double[] doubles = {};
    float[] floats = {};
    float[] triangle = {};
    ByteBuffer bytes = ByteBuffer.allocateDirect(0);
    long address;

    private void grow(int length) {
      doubles = new double[length];
      floats = new float[length];
      triangle = new float[length];
      bytes = ByteBuffer.allocateDirect(Double.BYTES * length).order(ByteOrder.nativeOrder());
      address = new Pointer(bytes).address();
    }
  }
}
