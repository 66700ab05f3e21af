package org.c1vem.problems.internal.formula;

/** The interface of a class that {@link KernelWriter} writes. */
interface Kernel {
  void evaluate(double[] inputs, double[] results);
}
