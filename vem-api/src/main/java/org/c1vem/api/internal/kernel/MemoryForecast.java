package org.c1vem.api.internal.kernel;

/** A solver that can refuse a hopeless size before the mesh exists. */
public interface MemoryForecast {
  /** Refuses if even order 2, on a grid with so many cells along each axis, cannot fit. */
  void requireRoom(String mesh, int dimension, double cellsPerAxis);
}
