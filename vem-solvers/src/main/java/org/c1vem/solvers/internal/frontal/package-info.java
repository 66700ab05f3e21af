/** Multifrontal Cholesky and LU: the tree of fronts, its elimination, and substitution along it. */
@NullMarked
package org.c1vem.solvers.internal.frontal;

import org.jspecify.annotations.NullMarked;
