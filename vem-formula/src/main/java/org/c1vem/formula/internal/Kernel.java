package org.c1vem.formula.internal;

/** The interface of a class that {@link KernelWriter} writes. */
interface Kernel {
  void evaluate(double[] inputs, double[] results);
}
