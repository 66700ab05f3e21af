package org.c1vem.solvers.internal.dense;

/** Finished columns of a triangular factor: a triangle, and the rectangle below it. */
public interface Columns {
  /** Takes these columns' part of a forward substitution; their first row is x[first]. */
  void forward(double[] x, int first);

  /** Takes these columns' part of a backward substitution with the transposed factor. */
  void backward(double[] x, int first);
}
