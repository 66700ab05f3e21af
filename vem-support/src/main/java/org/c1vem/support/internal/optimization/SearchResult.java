package org.c1vem.support.internal.optimization;

/**
 * The outcome of a global search over the controls at one point.
 *
 * @param best its best control, as a point of the cube
 * @param gain by how much that beats the multistart search's
 * @param certain whether bounds show that no control is better
 * @param work in about the cost of one bound
 */
public record SearchResult(double[] best, double gain, boolean certain, int work) {}
