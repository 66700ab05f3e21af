package org.c1vem.solvers.internal.dense;

/**
 * A source of working panels and of stored columns, none of which may be used once it is closed.
 */
public interface Storage extends AutoCloseable {
  static Storage of(Precision precision) {
    return precision == Precision.JAVA ? new Heap() : new NativeStorage(precision);
  }

  /** Returns a panel of zeros. */
  Panel panel(int rows, int columns);

  /** Returns a copy of the lower trapezoid of a panel. */
  Columns keep(Panel panel);

  @Override
  void close();

  /** Leaves everything to the garbage collector, and never touches a class of JavaCPP. */
  final class Heap implements Storage {
    @Override
    public Panel panel(int rows, int columns) {
      return new JavaPanel(rows, columns);
    }

    @Override
    public Columns keep(Panel panel) {
      return new JavaColumns((JavaPanel) panel);
    }

    @Override
    public void close() {}
  }
}
