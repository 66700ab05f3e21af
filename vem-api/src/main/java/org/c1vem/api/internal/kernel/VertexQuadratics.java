package org.c1vem.api.internal.kernel;

import org.c1vem.api.element.LocalSpace;

/**
 * Marks the paper's space at order 2: its degrees of freedom are each vertex's value and gradient,
 * and its projector follows from the mean Hessian and the vertex means.
 */
public interface VertexQuadratics extends LocalSpace {}
