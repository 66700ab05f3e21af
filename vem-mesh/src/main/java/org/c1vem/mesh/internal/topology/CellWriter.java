package org.c1vem.mesh.internal.topology;

import org.c1vem.support.internal.geometry.IntList;

/** Collects cells loop by loop. */
public final class CellWriter {
  private final IntList starts = new IntList();
  private final IntList firstLoops = new IntList();
  private final IntList items = new IntList();

  public CellWriter() {
    starts.add(0);
    firstLoops.add(0);
  }

  public void addVertex(int vertex) {
    items.add(vertex);
  }

  public void endLoop() {
    starts.add(items.size());
  }

  public void addLoop(int[] vertices, boolean reversed) {
    for (int i = 0; i < vertices.length; i++) {
      items.add(vertices[reversed ? vertices.length - 1 - i : i]);
    }
    endLoop();
  }

  public void endCell() {
    firstLoops.add(starts.size() - 1);
  }

  /** Returns the collected cells, on the vertices of others. */
  public Cells on(Cells others) {
    return on(others.dimension, others.coordinates);
  }

  public Cells on(int dimension, double[] coordinates) {
    Rows loops = new Rows(starts.toArray(), items.toArray());
    return new Cells(dimension, coordinates, loops, firstLoops.toArray());
  }
}
