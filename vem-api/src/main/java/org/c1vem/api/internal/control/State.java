package org.c1vem.api.internal.control;

/** A function's jet at a point of a cell. */
public record State(
    int cell, double[] point, double value, double[] gradient, double[][] hessian) {}
