/** Stage 2: numbers the degrees of freedom and the unknowns, across processes. */
@NullMarked
package org.c1vem.core.internal.numbering;

import org.jspecify.annotations.NullMarked;
