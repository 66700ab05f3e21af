/** Dense panels and their kernels, in Java or on OpenBLAS, and the memory that holds them. */
@NullMarked
package org.c1vem.solvers.internal.dense;

import org.jspecify.annotations.NullMarked;
