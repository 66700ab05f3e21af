/** The system as the solvers see it: its block pattern and its scaled values. */
@NullMarked
package org.c1vem.solvers.internal.sparse;

import org.jspecify.annotations.NullMarked;
