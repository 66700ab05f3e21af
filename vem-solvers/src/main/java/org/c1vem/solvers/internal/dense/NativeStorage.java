package org.c1vem.solvers.internal.dense;

import java.nio.ByteBuffer;

/** Panels and columns outside the Java heap. */
final class NativeStorage implements Storage {
  private final Precision precision;
  private final Arena arena = new Arena();

  NativeStorage(Precision precision) {
    this.precision = precision;
    OpenBlas.useCallingThread();
  }

  @Override
  public Panel panel(int rows, int columns) {
    return precision == Precision.SINGLE
        ? new SinglePanel(rows, columns, arena)
        : new DoublePanel(rows, columns, arena);
  }

  @Override
  public Columns keep(Panel panel) {
    ByteBuffer bytes =
        arena.allocate((long) Columns.entries(panel) * precision.storedBytes).bytes();
    return precision == Precision.DOUBLE
        ? new DoubleColumns(panel, bytes.asDoubleBuffer())
        : new SingleColumns((NativePanel) panel, bytes.asFloatBuffer());
  }

  @Override
  public void close() {
    arena.close();
  }
}
