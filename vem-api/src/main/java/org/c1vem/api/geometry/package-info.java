/** Polytopes, and the polynomials and quadrature rules on them. */
@NullMarked
package org.c1vem.api.geometry;

import org.jspecify.annotations.NullMarked;
