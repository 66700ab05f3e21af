/** The multilevel solver: smoothing, an auxiliary Poisson problem, and algebraic multigrid. */
@NullMarked
package org.c1vem.solvers.internal.multilevel;

import org.jspecify.annotations.NullMarked;
