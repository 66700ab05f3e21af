package org.c1vem.solvers.internal.dense;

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
    return precision == Precision.DOUBLE
        ? new DoubleColumns((DoublePanel) panel, arena)
        : new SingleColumns((NativePanel) panel, arena);
  }

  @Override
  public void close() {
    arena.close();
  }
}
