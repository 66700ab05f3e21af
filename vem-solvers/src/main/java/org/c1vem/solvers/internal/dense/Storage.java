package org.c1vem.solvers.internal.dense;

import org.jspecify.annotations.Nullable;

/**
 * A source of working panels and of stored columns, none of which may be used once it is closed.
 */
public final class Storage implements AutoCloseable {
  private final Precision precision;

  /** Null for the Java kernels, which must never touch a class of JavaCPP. */
  private final @Nullable Arena arena;

  public Storage(Precision precision) {
    this.precision = precision;
    arena = precision == Precision.JAVA ? null : new Arena();
    if (arena != null) {
      OpenBlas.useCallingThread();
    }
  }

  /** Returns a panel of zeros. */
  public Panel panel(int rows, int columns) {
    if (arena == null) {
      return new JavaPanel(rows, columns);
    }
    return precision == Precision.SINGLE
        ? new SinglePanel(rows, columns, arena)
        : new DoublePanel(rows, columns, arena);
  }

  /** Returns a copy of the lower trapezoid of a panel. */
  public Columns keep(Panel panel) {
    if (arena == null) {
      return new JavaColumns((JavaPanel) panel);
    }
    return precision == Precision.DOUBLE
        ? new DoubleColumns((DoublePanel) panel, arena)
        : new SingleColumns((NativePanel) panel, arena);
  }

  @Override
  public void close() {
    if (arena != null) {
      arena.close();
    }
  }
}
