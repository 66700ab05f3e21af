/**
 * The system as the solvers see it: its block pattern, its scaled values, and threads to work on.
 */
@NullMarked
package org.c1vem.solvers.internal.sparse;

import org.jspecify.annotations.NullMarked;
