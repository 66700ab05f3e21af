/** Nested dissection of the graph of blocks. */
@NullMarked
package org.c1vem.solvers.internal.ordering;

import org.jspecify.annotations.NullMarked;
