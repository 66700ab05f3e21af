package org.c1vem.api.internal.control;

/**
 * What a thorough search made of the controls at one point.
 *
 * @param best its best control, as a point of the cube
 * @param gain by how much that beats the usual search's
 * @param certain whether bounds show that no control is better
 * @param work in about the cost of one bound
 */
public record Audit(double[] best, double gain, boolean certain, int work) {}
